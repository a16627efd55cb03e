package cupola.pan;

import cupola.geometry.Hull;
import cupola.geometry.SphereGrid;
import cupola.geometry.Vec3;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides the whole sphere of directions into triangles for VBAP. The corners are the speakers' directions, with
 * imaginary speakers added where the layout is open. A flat face with more than three corners also gets one in its
 * middle, which keeps the panning symmetrical. Nothing changes a triangulation after construction.
 */
final class Triangulation {
    /** Two speakers share one corner if their unit directions are closer than this. */
    private static final double SAME_DIRECTION = 1e-3;

    /** Two triangles lie in one plane if their unit normals are closer than this. */
    private static final double SAME_PLANE = 1e-5;
    /** A pole gets an imaginary speaker if the cosine of its angle to the nearest corner is below this. */
    private static final double OPEN_POLE = 0.8;

    /** Any other direction gets an imaginary speaker if the cosine of its angle to the nearest corner is below this. */
    private static final double OPEN_SIDE = 0.15;
    /** The corners as unit vectors: those of real speakers first, then the imaginary ones. */
    final List<Vec3> corners = new ArrayList<>();
    /** For each corner, the real speakers that play it, mapped to their gains. */
    final List<Map<Integer, Double>> shares = new ArrayList<>();

    final List<Hull.Face> faces = new ArrayList<>();

    Triangulation(List<Vec3> directions) {
        Map<Integer, List<Integer>> speakers = new TreeMap<>();
        for (int speaker = 0; speaker < directions.size(); speaker++) {
            Vec3 direction = directions.get(speaker);
            int corner = IntStream.range(0, corners.size())
                    .filter(i -> corners.get(i).minus(direction).length() < SAME_DIRECTION)
                    .findFirst()
                    .orElse(corners.size());
            if (corner == corners.size()) {
                corners.add(direction);
            }
            speakers.computeIfAbsent(corner, _ -> new ArrayList<>()).add(speaker);
        }
        speakers.values()
                .forEach(group -> shares.add(shared(
                        group.stream().map(speaker -> Map.of(speaker, 1.0)).toList())));
        int real = corners.size();
        addImaginarySpeakers();
        List<Hull.Face> hull = Hull.of(corners);
        for (int corner = real; corner < corners.size(); corner++) {
            int imaginary = corner;
            List<Map<Integer, Double>> around = hull.stream()
                    .map(Hull.Face::corners)
                    .filter(face -> face.contains(imaginary))
                    .flatMap(List::stream)
                    .filter(other -> other < real)
                    .distinct()
                    .map(shares::get)
                    .toList();
            shares.add(shared(around.isEmpty() ? List.copyOf(shares.subList(0, real)) : around));
        }
        planes(hull).forEach(this::addPlane);
    }

    /**
     * Adds imaginary speakers, at the poles and then in the widest gaps, until the centre lies well inside the hull.
     */
    private void addImaginarySpeakers() {
        Stream.of(Vec3.UP, Vec3.UP.times(-1))
                .filter(pole -> nearestCosine(pole) < OPEN_POLE)
                .forEach(corners::add);
        List<Vec3> sides = IntStream.of(180, 0, 90, -90)
                .mapToObj(azimuth -> Vec3.polar(azimuth, 0, 1))
                .toList();
        for (List<Vec3> candidates : List.of(sides, SphereGrid.of(25, 48).directions())) {
            while (true) {
                Vec3 leastCovered = Collections.min(candidates, Comparator.comparingDouble(this::nearestCosine));
                if (nearestCosine(leastCovered) >= OPEN_SIDE) {
                    break;
                }
                corners.add(leastCovered);
            }
        }
    }

    /** Returns the cosine of the angle from a direction to the nearest corner. */
    private double nearestCosine(Vec3 direction) {
        return corners.stream().mapToDouble(direction::dot).max().orElse(-1);
    }

    /** Groups the hull's triangles by the plane in which they lie. */
    private Collection<List<Hull.Face>> planes(List<Hull.Face> hull) {
        Map<Vec3, List<Hull.Face>> planes = new LinkedHashMap<>();
        for (Hull.Face face : hull) {
            Vec3 normal = face.normal(corners);
            planes.computeIfAbsent(
                            planes.keySet().stream()
                                    .filter(known -> known.minus(normal).length() < SAME_PLANE)
                                    .findFirst()
                                    .orElse(normal),
                            _ -> new ArrayList<>())
                    .add(face);
        }
        return planes.values();
    }

    /** Adds a plane's single triangle, or replaces its several triangles with a fan around a new middle corner. */
    private void addPlane(List<Hull.Face> plane) {
        if (plane.size() == 1) {
            faces.addAll(plane);
            return;
        }
        List<List<Integer>> edges = plane.stream()
                .flatMap(face -> Stream.of(
                        List.of(face.a(), face.b()), List.of(face.b(), face.c()), List.of(face.c(), face.a())))
                .toList();
        List<List<Integer>> rim =
                edges.stream().filter(edge -> !edges.contains(edge.reversed())).toList();
        rim.forEach(edge -> faces.add(new Hull.Face(edge.getFirst(), edge.getLast(), corners.size())));
        shares.add(shared(rim.stream().map(edge -> shares.get(edge.getFirst())).toList()));
        corners.add(rim.stream()
                .map(edge -> corners.get(edge.getFirst()))
                .reduce(Vec3.ORIGIN, Vec3::plus)
                .unit());
    }

    /** Returns the speaker gains of a corner that is played equally by several others, each scaled by 1/√n. */
    private static Map<Integer, Double> shared(List<Map<Integer, Double>> parts) {
        Map<Integer, Double> all = new TreeMap<>();
        parts.forEach(part ->
                part.forEach((speaker, gain) -> all.merge(speaker, gain / Math.sqrt(parts.size()), Double::sum)));
        return all;
    }
}

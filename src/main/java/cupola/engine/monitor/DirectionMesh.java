package cupola.engine.monitor;

import cupola.geometry.Hull;
import cupola.geometry.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Triangles that join the measured directions of an HRTF, for interpolating between them. Where the measurements leave
 * a hole round an axis, as most do below the head, an imaginary corner stands for the mean of the nearest ones. So any
 * set closes the sphere, even a single ring. A mesh is immutable.
 */
final class DirectionMesh {
    /** An axis gets an imaginary corner if no measurement is within this angle of it, in radians. */
    private static final double HOLE = Math.toRadians(30);

    /** An imaginary corner stands for the measurements that are at most this much farther than the nearest. */
    private static final double RIM = Math.toRadians(3);

    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), Vec3.FRONT, Vec3.UP);

    /** The weight of one measurement, by its index. */
    record Share(int index, double weight) {}

    /** A triangle, with the three vectors whose dot products with a direction give its corners' weights. */
    private record Triangle(Hull.Face face, Vec3 a, Vec3 b, Vec3 c) {
        double leastWeight(Vec3 direction) {
            return Math.min(a.dot(direction), Math.min(b.dot(direction), c.dot(direction)));
        }
    }

    /** The measurements that each corner stands for. */
    private final List<List<Share>> corners = new ArrayList<>();

    private final List<Triangle> triangles = new ArrayList<>();
    private final double[] areas;

    /** Joins some unit vectors. Of several that are the same, only the first is used. */
    DirectionMesh(List<Vec3> directions) {
        areas = new double[directions.size()];
        List<Vec3> points = new ArrayList<>();
        Set<List<Long>> seen = new HashSet<>();
        for (int i = 0; i < directions.size(); i++) {
            if (seen.add(keyOf(directions.get(i)))) {
                points.add(directions.get(i));
                corners.add(List.of(new Share(i, 1)));
            }
        }
        for (Vec3 axis : AXES) {
            closeHole(axis, directions, points);
            closeHole(axis.times(-1), directions, points);
        }
        Hull.of(points).forEach(face -> addTriangle(face, points));
    }

    /** Returns a value that is equal for unit vectors that differ only by rounding. */
    static List<Long> keyOf(Vec3 direction) {
        return List.of(
                Math.round(1e3 * direction.x()), Math.round(1e3 * direction.y()), Math.round(1e3 * direction.z()));
    }

    /** Returns the share of the sphere that a measurement stands for. The shares sum to 1. */
    double area(int index) {
        return areas[index];
    }

    /** Returns the measurements round a unit vector, with weights that sum to 1 and never jump as it moves. */
    List<Share> sharesOf(Vec3 direction) {
        Triangle best = triangles.getFirst();
        double bestWeight = best.leastWeight(direction);
        for (Triangle triangle : triangles) {
            double weight = triangle.leastWeight(direction);
            if (weight > bestWeight) {
                best = triangle;
                bestWeight = weight;
            }
        }
        double[] weights = {best.a.dot(direction), best.b.dot(direction), best.c.dot(direction)};
        double sum = weights[0] + weights[1] + weights[2];
        List<Share> shares = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            for (Share share : corners.get(best.face.corners().get(i))) {
                shares.add(new Share(share.index, share.weight * weights[i] / sum));
            }
        }
        return shares;
    }

    private void closeHole(Vec3 axis, List<Vec3> directions, List<Vec3> points) {
        double[] angles = directions.stream()
                .mapToDouble(direction -> Math.acos(Math.clamp(direction.dot(axis), -1, 1)))
                .toArray();
        double nearest = Arrays.stream(angles).min().orElseThrow();
        if (nearest > HOLE) {
            int[] rim = IntStream.range(0, angles.length)
                    .filter(i -> angles[i] <= nearest + RIM)
                    .toArray();
            points.add(axis);
            corners.add(IntStream.of(rim)
                    .mapToObj(i -> new Share(i, 1.0 / rim.length))
                    .toList());
        }
    }

    private void addTriangle(Hull.Face face, List<Vec3> points) {
        Vec3 a = points.get(face.a());
        Vec3 b = points.get(face.b());
        Vec3 c = points.get(face.c());
        double volume = a.dot(b.cross(c));
        if (volume < 1e-12) {
            return;
        }
        triangles.add(new Triangle(
                face,
                b.cross(c).times(1 / volume),
                c.cross(a).times(1 / volume),
                a.cross(b).times(1 / volume)));
        double solidAngle = 2 * Math.atan2(volume, 1 + a.dot(b) + b.dot(c) + c.dot(a));
        for (int corner : face.corners()) {
            for (Share share : corners.get(corner)) {
                areas[share.index] += share.weight * solidAngle / (3 * 4 * Math.PI);
            }
        }
    }
}

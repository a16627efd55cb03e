package cupola.pan;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Ring;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The geometry that wave field synthesis needs of a layout. It takes the ring of speakers nearest the horizon as a
 * contour in the floor plan, and finds their order along it, the way that each faces, their spacing and their taper.
 * Nothing changes it after construction.
 */
final class ArrayShape {
    /** Neighbours that are more than this many spacings apart have a gap between them, which opens the contour. */
    private static final double GAP = 3;
    /** The share of an open stretch of the contour that is tapered at each of its ends. */
    private static final double TAPER = 0.15;

    /** The speakers, in order along the contour. */
    final Element[] elements;
    /** The median distance between neighbouring speakers, in metres. */
    final double spacing;

    /** True if the speakers lie on one line. */
    final boolean straight;

    /**
     * One speaker of the array, with its position in metres and the unit normal that points into the room.
     *
     * @param speaker its bus in the layout
     * @param reach its distance from the centre in metres, and at least one spacing
     * @param weight the length of contour that it stands for, multiplied by the taper
     */
    record Element(int speaker, double x, double y, double normalX, double normalY, double reach, double weight) {
        /** Returns how many metres a source lies behind this speaker, along its normal; negative in front of it. */
        double depth(double sourceX, double sourceY) {
            return (x - sourceX) * normalX + (y - sourceY) * normalY;
        }
    }

    ArrayShape(Layout layout) {
        Function<Integer, Vec3> plan = bus -> new Vec3(
                layout.bus(bus).position().x(), layout.bus(bus).position().y(), 0);
        List<Integer> buses = new ArrayList<>(Ring.of(layout).stream()
                .map(Ring::buses)
                .filter(ring -> !layout.isSubwoofer(ring.getFirst()))
                .min(Comparator.comparingDouble(ring -> ring.stream()
                        .mapToDouble(bus -> Math.abs(layout.bus(bus).position().elevation()))
                        .min()
                        .orElse(0)))
                .orElseThrow());
        int count = buses.size();
        Vec3 middle = buses.stream().map(plan).reduce(Vec3.ORIGIN, Vec3::plus).times(1.0 / count);
        Vec3 farthest = buses.stream()
                .map(plan)
                .map(place -> place.minus(middle))
                .max(Comparator.comparingDouble(Vec3::length))
                .orElseThrow();
        Vec3 axis = farthest.length() > 1e-6 ? farthest.unit() : middle.unit().cross(Vec3.UP);
        straight = buses.stream()
                .map(plan)
                .allMatch(place -> place.minus(middle).cross(axis).length() <= 0.02 * farthest.length() + 1e-6);
        buses.sort(Comparator.comparingDouble(bus -> straight
                ? plan.apply(bus).dot(axis)
                : plan.apply(bus).minus(middle).azimuth()));
        List<Vec3> places = buses.stream().map(plan).toList();
        Vec3[] steps = IntStream.range(0, count)
                .mapToObj(i -> places.get((i + 1) % count).minus(places.get(i)))
                .toArray(Vec3[]::new);
        double[] lengths = Stream.of(steps)
                .mapToDouble(Vec3::length)
                .filter(length -> length > 1e-3)
                .sorted()
                .toArray();
        double median = lengths.length == 0 ? 0.2 : lengths[(lengths.length - 1) / 2];
        spacing = median;
        IntPredicate joined = i -> !(straight && Math.floorMod(i, count) == count - 1)
                && steps[Math.floorMod(i, count)].length() <= GAP * median;
        elements = new Element[count];
        for (int i = 0; i < count; i++) {
            List<Vec3> sides = IntStream.of(i - 1, i)
                    .filter(joined)
                    .mapToObj(step -> steps[Math.floorMod(step, count)])
                    .filter(step -> step.length() > 1e-3)
                    .toList();
            Vec3 place = places.get(i);
            Vec3 inward = straight ? towardCentre(middle) : middle.minus(place);
            Vec3 tangent = straight ? axis : sides.stream().map(Vec3::unit).reduce(Vec3.ORIGIN, Vec3::plus);
            Vec3 normal = (tangent.length() > 1e-6 ? tangent.cross(Vec3.UP) : inward).unit();
            normal = normal.dot(inward) < 0 ? normal.times(-1) : normal;
            elements[i] = new Element(
                    buses.get(i),
                    place.x(),
                    place.y(),
                    normal.x(),
                    normal.y(),
                    Math.max(median, place.length()),
                    sides.stream().mapToDouble(Vec3::length).average().orElse(median) * taper(i, count, joined));
        }
    }

    /**
     * Returns a speaker's weight in a Tukey window over its open stretch of the contour, or 1 if the contour is closed.
     * {@code joined} tests whether the speaker at an index is joined to the next without a gap.
     */
    private static double taper(int index, int count, IntPredicate joined) {
        long before = IntStream.range(0, count)
                .takeWhile(i -> joined.test(index - 1 - i))
                .count();
        long after =
                IntStream.range(0, count).takeWhile(i -> joined.test(index + i)).count();
        double edge = (Math.min(before, after) + 1.0) / (TAPER * (before + after + 1.0) + 1);
        return before == count || edge >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * edge);
    }

    /** Returns the way from a line array's middle to the centre. A line through the centre is made to face the back. */
    private static Vec3 towardCentre(Vec3 middle) {
        return middle.length() > 1e-6 ? middle.times(-1) : new Vec3(-1e-3, -1, 0);
    }
}

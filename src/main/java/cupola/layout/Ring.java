package cupola.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group of buses whose speakers are at about the same elevation, or the group of all subwoofers. Rings are not stated
 * in a layout, but derived from its positions, for display and for the panners that work in layers.
 *
 * @param name a name for people, such as "Upper", "30°" or "Subs"
 * @param buses the ring's buses, in the order of the channels that the layout states
 */
public record Ring(String name, List<Integer> buses) {
    /** Two rings are separate if more than this many degrees of elevation between them have no speaker. */
    private static final double GAP = 9;

    /** Returns the layout's rings from the top down, followed by one for its subwoofers if it has any. */
    public static List<Ring> of(Layout layout) {
        ToDoubleFunction<Integer> elevation = bus -> layout.bus(bus).position().elevation();
        List<Integer> falling = IntStream.range(0, layout.speakers().size())
                .boxed()
                .sorted(Comparator.comparingDouble(elevation).reversed())
                .toList();
        List<List<Integer>> groups = new ArrayList<>();
        double above = Double.POSITIVE_INFINITY;
        for (int bus : falling) {
            if (above - elevation.applyAsDouble(bus) > GAP) {
                groups.add(new ArrayList<>());
            }
            groups.getLast().add(bus);
            above = elevation.applyAsDouble(bus);
        }
        double[] means = groups.stream()
                .mapToDouble(
                        group -> group.stream().mapToDouble(elevation).average().orElse(0))
                .toArray();
        boolean distinct =
                Arrays.stream(means).mapToObj(Ring::layerName).distinct().count() == means.length;
        List<Ring> rings = new ArrayList<>();
        for (int i = 0; i < means.length; i++) {
            String name = distinct ? layerName(means[i]) : Math.round(means[i]) + "°";
            rings.add(sorted(means.length == 1 ? "Mains" : name, groups.get(i).stream(), layout));
        }
        if (!layout.subwoofers().isEmpty()) {
            rings.add(sorted(
                    "Subs",
                    IntStream.range(layout.speakers().size(), layout.busCount()).boxed(),
                    layout));
        }
        return List.copyOf(rings);
    }

    private static Ring sorted(String name, Stream<Integer> buses, Layout layout) {
        return new Ring(
                name,
                buses.sorted(Comparator.comparingInt(bus -> layout.bus(bus).channel()))
                        .toList());
    }

    private static String layerName(double elevation) {
        if (elevation > 55) {
            return "Top";
        }
        if (elevation > 12) {
            return "Upper";
        }
        return elevation >= -12 ? "Middle" : "Lower";
    }
}

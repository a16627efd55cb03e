package cupola.edit;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Edits of a layout's speakers, which are chosen by their buses. Each edit returns the new layout and leaves its
 * argument unchanged. The result always has at least one main speaker.
 */
public final class SpeakerEdits {
    /** The distance in metres below which two speakers are reported as being in the same place. */
    private static final double COINCIDENT = 0.01;

    private SpeakerEdits() {}

    public static Layout change(Layout layout, Collection<Integer> buses, UnaryOperator<Speaker> change) {
        return layout.withBuses(IntStream.range(0, layout.busCount())
                .mapToObj(bus -> buses.contains(bus) ? change.apply(layout.bus(bus)) : layout.bus(bus))
                .toList());
    }

    /**
     * Appends speakers and subwoofers. One whose channel is negative gets the first free channel.
     *
     * @throws BadInputException if there would be too many, or one would be too far from the centre
     */
    public static Layout add(Layout layout, List<Speaker> speakers, List<Speaker> subwoofers) throws BadInputException {
        Limits.check(
                layout.name(),
                "speakers",
                (long) layout.busCount() + layout.directOuts().size() + speakers.size() + subwoofers.size(),
                Limits.OUTPUTS);
        BitSet taken = new BitSet();
        Stream.of(layout.buses(), layout.directOuts(), speakers, subwoofers)
                .flatMap(List::stream)
                .filter(one -> one.channel() >= 0)
                .forEach(one -> taken.set(one.channel()));
        List<List<Speaker>> groups = List.of(new ArrayList<>(layout.speakers()), new ArrayList<>(layout.subwoofers()));
        for (int group = 0; group < 2; group++) {
            for (Speaker speaker : group == 0 ? speakers : subwoofers) {
                if (!(speaker.position().length() <= Limits.METRES)) {
                    throw new BadInputException(
                            layout.name(), "a speaker would be farther than the limit of " + Limits.METRES + " m");
                }
                int channel = speaker.channel() < 0 ? taken.nextClearBit(0) : speaker.channel();
                taken.set(channel);
                groups.get(group).add(speaker.withNameAndChannel(speaker.name(), channel));
            }
        }
        return with(layout, groups.get(0), groups.get(1));
    }

    /**
     * Returns a new layout of only these speakers and subwoofers, which are checked and numbered as by {@link #add}.
     */
    public static Layout of(String name, List<Speaker> speakers, List<Speaker> subwoofers) throws BadInputException {
        if (speakers.isEmpty()) {
            throw new BadInputException(name, "the layout would have no speakers");
        }
        return add(new Layout(name, List.of(), List.of()), speakers, subwoofers);
    }

    /** Removes some buses. If that would leave no main speaker, the first is kept. */
    public static Layout remove(Layout layout, Collection<Integer> buses) {
        Map<Boolean, List<Speaker>> left = IntStream.range(0, layout.busCount())
                .filter(bus -> !buses.contains(bus))
                .boxed()
                .collect(Collectors.partitioningBy(
                        layout::isSubwoofer, Collectors.mapping(layout::bus, Collectors.toList())));
        List<Speaker> mains = left.getOrDefault(false, List.of());
        return with(layout, mains.isEmpty() ? List.of(layout.bus(0)) : mains, left.getOrDefault(true, List.of()));
    }

    /** Gives some buses consecutive channels, in bus order. {@code first} is the first channel, counted from 0. */
    public static Layout number(Layout layout, Collection<Integer> buses, int first) {
        List<Speaker> all = new ArrayList<>(layout.buses());
        int channel = Math.min(first, Limits.OUTPUTS - buses.size());
        for (int bus : new TreeSet<>(buses).headSet(all.size())) {
            all.set(bus, all.get(bus).withNameAndChannel(all.get(bus).name(), channel++));
        }
        return layout.withBuses(all);
    }

    public static Layout named(Layout layout, String name) {
        return new Layout(
                name,
                layout.speakers(),
                layout.subwoofers(),
                layout.directOuts(),
                layout.conventions(),
                layout.notes());
    }

    /** Returns a message for each bus that shares its channel, or its position, with another. */
    public static SortedMap<Integer, String> faults(Layout layout) {
        SortedMap<Integer, String> faults = new TreeMap<>();
        for (int bus = 0; bus < layout.busCount(); bus++) {
            for (int other = 0; other < layout.busCount() && !faults.containsKey(bus); other++) {
                Speaker one = layout.bus(bus);
                if (other != bus && one.channel() == layout.bus(other).channel()) {
                    faults.put(
                            bus,
                            layout.title(bus) + " shares output " + (one.channel() + 1) + " with "
                                    + layout.title(other));
                } else if (other != bus && areCoincidentMains(layout, bus, other)) {
                    faults.put(bus, layout.title(bus) + " is in the same place as " + layout.title(other));
                }
            }
        }
        return faults;
    }

    private static boolean areCoincidentMains(Layout layout, int bus, int other) {
        boolean bothMains = !layout.isSubwoofer(bus) && !layout.isSubwoofer(other);
        Vec3 apart = layout.bus(bus).position().minus(layout.bus(other).position());
        return bothMains && apart.length() < COINCIDENT;
    }

    private static Layout with(Layout layout, List<Speaker> speakers, List<Speaker> subwoofers) {
        return new Layout(
                layout.name(), speakers, subwoofers, layout.directOuts(), layout.conventions(), layout.notes());
    }
}

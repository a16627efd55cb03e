package cupola.layout;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The loudspeakers of a room. A layout is immutable.
 *
 * <p>The engine mixes one signal, called a bus, for each loudspeaker. Buses are counted from 0: first the main speakers
 * in file order, then the subwoofers. A {@link Routing} maps the buses to the device's outputs.
 *
 * @param speakers the main speakers, which take part in panning; never empty
 * @param directOuts channels that the layout reserves, which have no bus and stay silent
 * @param conventions how the file's numbers were interpreted
 * @param notes free text from the file, which is written back when the layout is saved
 */
public record Layout(
        String name,
        List<Speaker> speakers,
        List<Speaker> subwoofers,
        List<Speaker> directOuts,
        Conventions conventions,
        List<String> notes) {

    public Layout {
        speakers = List.copyOf(speakers);
        subwoofers = List.copyOf(subwoofers);
        directOuts = List.copyOf(directOuts);
        notes = List.copyOf(notes);
    }

    public Layout(String name, List<Speaker> speakers, List<Speaker> subwoofers) {
        this(name, speakers, subwoofers, List.of(), Conventions.NATIVE, List.of());
    }

    public int busCount() {
        return speakers.size() + subwoofers.size();
    }

    public Speaker bus(int index) {
        return isSubwoofer(index) ? subwoofers.get(index - speakers.size()) : speakers.get(index);
    }

    public boolean isSubwoofer(int bus) {
        return bus >= speakers.size();
    }

    public List<Speaker> buses() {
        return Stream.concat(speakers.stream(), subwoofers.stream()).toList();
    }

    /**
     * Returns a bus's name for display: its speaker's name, or else its first label, or else "Speaker 3" or "Sub 1".
     */
    public String title(int bus) {
        Speaker speaker = bus(bus);
        if (!speaker.name().isEmpty()) {
            return speaker.name();
        }
        if (!speaker.labels().isEmpty()) {
            return speaker.labels().getFirst();
        }
        return isSubwoofer(bus) ? "Sub " + (bus - speakers.size() + 1) : "Speaker " + (bus + 1);
    }

    /** Returns the median distance of the main speakers from the centre in metres, or 1 if that is almost zero. */
    public double radius() {
        double[] radii = speakers.stream()
                .mapToDouble(speaker -> speaker.position().length())
                .sorted()
                .toArray();
        double median = (radii[(radii.length - 1) / 2] + radii[radii.length / 2]) / 2;
        return median > 1e-6 ? median : 1;
    }

    /** Returns a copy with the speaker of every bus replaced. The list must have one for each bus, in bus order. */
    public Layout withBuses(List<Speaker> buses) {
        return new Layout(
                name,
                buses.subList(0, speakers.size()),
                buses.subList(speakers.size(), busCount()),
                directOuts,
                conventions,
                notes);
    }

    /** Returns a copy without the speakers of some buses. If that would leave no main speaker, those are all kept. */
    public Layout without(Set<Integer> buses) {
        List<Speaker> mains = IntStream.range(0, speakers.size())
                .filter(bus -> !buses.contains(bus))
                .mapToObj(this::bus)
                .toList();
        List<Speaker> subs = IntStream.range(speakers.size(), busCount())
                .filter(bus -> !buses.contains(bus))
                .mapToObj(this::bus)
                .toList();
        return new Layout(name, mains.isEmpty() ? speakers : mains, subs, directOuts, conventions, notes);
    }

    /** Returns the layout with left and right exchanged, as it would be if its file meant the other sign of azimuth. */
    public Layout mirrored() {
        Conventions other = new Conventions(
                conventions.azimuth().opposite(),
                conventions.angles(),
                conventions.firstChannel(),
                conventions.declared());
        return new Layout(name, mirror(speakers), mirror(subwoofers), mirror(directOuts), other, notes);
    }

    /**
     * Returns the bus of the main speaker that plays a bed channel with this label directly, or -1 if there is none.
     */
    public int speakerFor(String label) {
        String wanted = SpeakerLabels.canonical(label);
        for (int i = 0; i < speakers.size(); i++) {
            if (speakers.get(i).labels().stream().map(SpeakerLabels::canonical).anyMatch(wanted::equals)) {
                return i;
            }
        }
        return -1;
    }

    private static List<Speaker> mirror(List<Speaker> group) {
        return group.stream()
                .map(speaker -> speaker.at(speaker.position().mirrored()))
                .toList();
    }
}

package cupola.layout;

import java.util.List;
import java.util.stream.Stream;

/**
 * A room. Its buses are the speakers in file order, then the subwoofers.
 *
 * @param speakers those that take part in panning; never empty
 * @param directOuts channels that the layout reserves and that stay silent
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

    /** The bus's name, else its label, else its place in the file. */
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

    /** The median distance of the speakers in metres, or 1 if that is nothing. */
    public double radius() {
        double[] radii = speakers.stream()
                .mapToDouble(speaker -> speaker.position().length())
                .sorted()
                .toArray();
        double median = (radii[(radii.length - 1) / 2] + radii[radii.length / 2]) / 2;
        return median > 1e-6 ? median : 1;
    }

    /** The same room with other buses, as many as before. */
    public Layout withBuses(List<Speaker> buses) {
        return new Layout(
                name,
                buses.subList(0, speakers.size()),
                buses.subList(speakers.size(), busCount()),
                directOuts,
                conventions,
                notes);
    }

    /** The room as it is if the file meant the other sign of azimuth. */
    public Layout mirrored() {
        Conventions other = new Conventions(
                conventions.azimuth().opposite(),
                conventions.angles(),
                conventions.firstChannel(),
                conventions.declared());
        return new Layout(name, mirror(speakers), mirror(subwoofers), mirror(directOuts), other, notes);
    }

    /** The speaker that takes a bed channel with this label directly, or -1. */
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

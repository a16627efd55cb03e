package cupola.format.plain;

import cupola.format.layout.LayoutReader;
import cupola.format.layout.RoutedLayout;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.layout.Speaker;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Position;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The room for which a piece was recorded, as the role that the feed of each of its outputs has in another room: a
 * still source where its speaker stood, or an LFE. The room's calibration is not applied, since feeds already have it.
 *
 * @param feeds the role of each output, counted from 1
 */
public record RecordedRoom(String name, NavigableMap<Integer, Role> feeds) {
    /** The codes of the warnings that matter only when a layout's own speakers play. */
    private static final String ABOUT_PLAYING =
            "layout-(not-metres|high-pass|direct-outs|subs-assumed|no-distances)|calibration-limited";

    /** Returns the file that a layout's name stands for, or null if it is built in or empty. A file wins. */
    public static @Nullable Path fileOf(String layout) {
        boolean builtIn = LayoutReader.BUILT_IN.contains(layout.toLowerCase(Locale.ROOT));
        return layout.isEmpty() || (builtIn && !Files.isRegularFile(Path.of(layout))) ? null : Path.of(layout);
    }

    /** Reads a built-in layout, a layout file, a room file or the room of a project. */
    public static RecordedRoom read(String layout, Warnings warnings) throws BadInputException {
        Warnings own = new Warnings(layout);
        Path file = fileOf(layout);
        RoutedLayout room = file == null ? RoutedLayout.builtIn(layout, own) : RoutedLayout.read(file, own);
        Layout speakers = room.layout();
        NavigableMap<Integer, Role> feeds = new TreeMap<>();
        for (Routing.Route route : room.routing().routes()) {
            feeds.putIfAbsent(
                    route.output() + 1,
                    speakers.isSubwoofer(route.bus()) ? Role.LFE : feed(speakers.bus(route.bus()), speakers.radius()));
        }
        speakers.directOuts().forEach(direct -> feeds.putIfAbsent(direct.channel() + 1, Role.LFE));
        if (!speakers.directOuts().isEmpty()) {
            own.add("recorded-direct-outs", "the feeds of all its direct outs are taken for LFE channels");
        }
        if (!speakers.conventions().declared() && own.list().isEmpty()) {
            own.add(
                    "layout-conventions-assumed",
                    "it does not state its conventions, and is read as "
                            + speakers.conventions().summary());
        }
        warnings.addAll(own.list().stream()
                .filter(warning -> !warning.code().matches(ABOUT_PLAYING))
                .toList());
        return new RecordedRoom(speakers.name(), Collections.unmodifiableNavigableMap(feeds));
    }

    /**
     * Returns the roles of some consecutive tracks or inputs. Number N is the feed of output N, unless there is exactly
     * one for each speaker and the outputs have gaps. Then the gaps are taken to be closed, as recorders do.
     *
     * @param noun "track" or "input", for the warnings
     */
    public List<Role> roles(int count, String noun, Warnings warnings) {
        if (count == feeds.size() && count < feeds.lastKey()) {
            warnings.add(
                    "recorded-gaps-closed",
                    "there is one " + noun + " for each speaker of " + name
                            + ", so they are taken in the order of its outputs, without the unused ones");
            return List.copyOf(feeds.values());
        }
        return roles(IntStream.rangeClosed(1, count).boxed().toList(), noun, warnings);
    }

    /** Returns the roles of the feeds of some outputs, and warns where those and the speakers do not pair up. */
    List<Role> roles(List<Integer> outputs, String noun, Warnings warnings) {
        List<Integer> spare =
                outputs.stream().filter(output -> !feeds.containsKey(output)).toList();
        List<Integer> unfed = feeds.keySet().stream()
                .filter(output -> !outputs.contains(output))
                .toList();
        if (!spare.isEmpty()) {
            warnings.add(
                    "recorded-no-speaker",
                    name + " has no speaker on these outputs, so their " + noun + "s are not played: "
                            + Words.some(spare));
        }
        if (!unfed.isEmpty()) {
            warnings.add(
                    "recorded-no-feed",
                    "there is no " + noun + " for these outputs of " + name + ": " + Words.some(unfed));
        }
        return outputs.stream()
                .map(output -> feeds.getOrDefault(output, Role.UNPLAYED))
                .toList();
    }

    private static Role feed(Speaker speaker, double radius) {
        return new Role.Feed(
                speaker.labels().isEmpty() ? "" : speaker.labels().getFirst(),
                Position.polar(
                        speaker.position().azimuth(),
                        speaker.position().elevation(),
                        // Rounding keeps a speaker that stands on the radius from counting as inside the room.
                        Math.rint(1e4 * speaker.position().length() / radius) / 1e4));
    }
}

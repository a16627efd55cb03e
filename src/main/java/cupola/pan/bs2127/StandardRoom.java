package cupola.pan.bs2127;

import cupola.geometry.RoomCube;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.SpeakerLabels;
import cupola.pan.bs2127.StandardLayout.Slot;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A room whose main speakers are those of one layout of ITU-R BS.2051. Each speaker has the standard's nominal
 * direction and a real one, where it stands. Speakers are counted as the room's buses are. It is immutable.
 */
public final class StandardRoom {
    /** A speaker this many degrees outside its permitted range still counts as inside, since layouts are rounded. */
    static final double SLACK_DEGREES = 1;

    final StandardLayout standard;
    /** The standard's place for each main speaker. */
    final List<Slot> slots;
    /** The unit vector toward each main speaker. */
    final List<Vec3> directions;

    private final int secondSubwoofer;

    /**
     * What {@link #recognise} has found.
     *
     * @param room the room, or null if the standard does not cover it
     * @param obstacle why the standard does not cover it, or empty
     */
    public record Finding(@Nullable StandardRoom room, String obstacle) {}

    StandardRoom(StandardLayout standard, List<Slot> slots, List<Vec3> directions, int secondSubwoofer) {
        this.standard = standard;
        this.slots = List.copyOf(slots);
        this.directions = List.copyOf(directions);
        this.secondSubwoofer = secondSubwoofer;
    }

    /**
     * Recognises a layout by its speakers' labels or else by their angles. Its subwoofers and distances do not matter.
     */
    public static Finding recognise(Layout layout) {
        return RoomMatcher.match(layout);
    }

    /** Returns a standard layout with every speaker in its nominal direction. */
    static StandardRoom nominal(String name) {
        StandardLayout standard = StandardLayout.named(name);
        return new StandardRoom(
                standard,
                standard.slots(),
                standard.slots().stream().map(Slot::direction).toList(),
                -1);
    }

    /** Returns the speakers' directions in the largest standard layout with at most this many, or else in stereo. */
    public static List<Vec3> largestWithin(int speakers) {
        return StandardLayout.ALL.stream()
                .filter(one -> one.slots().size() <= Math.max(2, speakers))
                .max(Comparator.comparingInt(one -> one.slots().size()))
                .map(one -> nominal(one.name()).directions)
                .orElseThrow();
    }

    /** Returns the bus that is LFE2: the subwoofer with that label, or the second of two that have none; or else -1. */
    static int secondSubwoofer(StandardLayout standard, Layout layout) {
        if (standard.lfeLabels().size() < 2 || layout.subwoofers().size() < 2) {
            return -1;
        }
        boolean unlabelledPair = layout.subwoofers().size() == 2
                && layout.subwoofers().stream().allMatch(one -> one.labels().isEmpty());
        return IntStream.range(layout.speakers().size(), layout.busCount())
                .filter(bus -> layout.bus(bus).labels().stream().anyMatch(SpeakerLabels::isSecondLfe))
                .findFirst()
                .orElse(unlabelledPair ? layout.busCount() - 1 : -1);
    }

    /** Returns the standard's name for the layout, such as {@code 4+7+0}. */
    public String name() {
        return standard.name();
    }

    /** Returns the standard's label for each main speaker. */
    public List<String> labels() {
        return slots.stream().map(Slot::label).toList();
    }

    /** Returns the unit vector of a speaker's nominal direction. */
    public Vec3 nominalDirection(int speaker) {
        return slots.get(speaker).direction();
    }

    /** Returns the bus of the subwoofer that plays a second LFE channel by itself, or -1 if there is none. */
    public int secondSubwoofer() {
        return secondSubwoofer;
    }

    /** Returns the labels of the speakers that stand outside the standard's ranges. */
    public List<String> misplaced() {
        return IntStream.range(0, size())
                .filter(i -> slots.get(i).excess(directions.get(i)) > SLACK_DEGREES)
                .mapToObj(i -> slots.get(i).label())
                .toList();
    }

    /** Returns the seed of a speaker's decorrelation filter: its place among all the layout's labels, when sorted. */
    public int decorrelationSeed(int speaker) {
        return Stream.concat(labels().stream(), standard.lfeLabels().stream())
                .sorted()
                .toList()
                .indexOf(slots.get(speaker).label());
    }

    int size() {
        return slots.size();
    }

    /** Returns the speaker with a label of the standard, or -1. */
    int indexOf(String label) {
        return labels().indexOf(label);
    }

    /** Returns each speaker's place in the room-shaped cube. Only those of the screen speakers depend on the room. */
    Vec3[] roomPositions() {
        return IntStream.range(0, size())
                .mapToObj(i -> slots.get(i).isScreen()
                        ? screenPosition(directions.get(i).azimuth())
                        : slots.get(i).roomPosition())
                .toArray(Vec3[]::new);
    }

    /** Converts an azimuth so that mirrored speakers, and those on one wall, have exactly equal coordinates. */
    private static Vec3 screenPosition(double azimuth) {
        Vec3 left = RoomCube.fromPolar(Math.rint(Math.abs(azimuth) * 1e9) / 1e9, 0, 1);
        Vec3 snapped = new Vec3(left.x() < -1 + 1e-10 ? -1 : left.x(), left.y() > 1 - 1e-10 ? 1 : left.y(), 0);
        return azimuth > 0 ? snapped : snapped.mirrored();
    }
}

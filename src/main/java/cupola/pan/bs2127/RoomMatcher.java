package cupola.pan.bs2127;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.pan.bs2127.StandardLayout.Slot;
import cupola.pan.bs2127.StandardRoom.Finding;
import cupola.report.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries to give each main speaker of a room its place in one standard layout. An instance serves one such try. */
final class RoomMatcher {
    /** A labelled speaker may stand this many degrees outside its permitted range. */
    private static final double FURTHEST_DEGREES = 5;

    private final StandardLayout standard;
    private final Layout layout;
    private final List<Vec3> directions;

    /** The speaker that has been chosen for each of the standard's slots. */
    private final int[] speakers;

    private RoomMatcher(StandardLayout standard, Layout layout) {
        this.standard = standard;
        this.layout = layout;
        directions =
                layout.speakers().stream().map(one -> one.position().unit()).toList();
        speakers = new int[directions.size()];
    }

    static Finding match(Layout layout) {
        int count = layout.speakers().size();
        String obstacle = "no layout of ITU-R BS.2051 has " + Words.count(count, "main speaker");
        List<RoomMatcher> tries = StandardLayout.ALL.stream()
                .filter(one -> one.slots().size() == count)
                .map(one -> new RoomMatcher(one, layout))
                .toList();
        if (!tries.isEmpty()) {
            obstacle = "its speakers have neither the labels nor the angles of a layout of ITU-R BS.2051";
        }
        for (RoomMatcher matcher : tries) {
            if (matcher.assignByLabels()) {
                obstacle = matcher.obstacle();
                if (obstacle.isEmpty()) {
                    return new Finding(matcher.room(), "");
                }
            }
        }
        for (RoomMatcher matcher : tries) {
            if (matcher.assignByAngles(0)) {
                return new Finding(matcher.room(), "");
            }
        }
        return new Finding(null, obstacle);
    }

    private boolean assignByLabels() {
        Arrays.setAll(
                speakers, slot -> layout.speakerFor(standard.slots().get(slot).label()));
        return IntStream.of(speakers).filter(speaker -> speaker >= 0).distinct().count() == speakers.length;
    }

    /** Fills the slots from {@code first} on with speakers that are in range, trying the nearest first. */
    private boolean assignByAngles(int first) {
        if (first == speakers.length) {
            return obstacle().isEmpty();
        }
        Slot slot = standard.slots().get(first);
        List<Integer> candidates = IntStream.range(0, speakers.length)
                .filter(i -> Arrays.stream(speakers, 0, first).noneMatch(taken -> taken == i))
                .filter(i -> slot.excess(directions.get(i)) <= StandardRoom.SLACK_DEGREES)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -directions.get(i).dot(slot.direction())))
                .toList();
        for (int candidate : candidates) {
            speakers[first] = candidate;
            if (assignByAngles(first + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Returns why the present assignment cannot be rendered, or an empty string if it can. */
    private String obstacle() {
        double worst = 0;
        for (int i = 0; i < speakers.length; i++) {
            Slot slot = standard.slots().get(i);
            Vec3 real = directions.get(speakers[i]);
            worst = Math.max(worst, real.minus(slot.direction()).length());
            if (slot.excess(real) > FURTHEST_DEGREES + 1e-6) {
                return Words.format(
                        "%s stands %.0f° outside the range that ITU-R BS.2051 allows it",
                        slot.label(), slot.excess(real));
            }
            double side = Math.abs(real.azimuth());
            if (slot.isScreen() && Math.min(Math.abs(side - 15) - 10, Math.abs(side - 47.5) - 12.5) > 1e-6) {
                return slot.label() + " must stand 5° to 25° or 35° to 60° from the front";
            }
            Slot passed = passedBy(i);
            if (passed != null) {
                return slot.label() + " and " + passed.label() + " have changed places";
            }
        }
        boolean nominal = worst < 1e-6;
        return nominal || PolarExtent.isCoveredBy(new PolarPointPanner(room()))
                ? ""
                : "its speakers leave directions that cannot be panned";
    }

    /** Returns a slot further to the left in the same layer whose speaker is not further to the left, or null. */
    private @Nullable Slot passedBy(int index) {
        Slot slot = standard.slots().get(index);
        for (int i = 0; i < speakers.length; i++) {
            Slot other = standard.slots().get(i);
            boolean comparable = other.elevation() == slot.elevation() && !slot.isScreen() && !other.isScreen();
            if (comparable && other.azimuth() > slot.azimuth() && realAzimuth(i) <= realAzimuth(index)) {
                return other;
            }
        }
        return null;
    }

    /** Returns the azimuth of a slot's speaker, within half a turn of the nominal one. */
    private double realAzimuth(int slot) {
        double nominal = standard.slots().get(slot).azimuth();
        return nominal + Vec3.wrap(directions.get(speakers[slot]).azimuth() - nominal);
    }

    private StandardRoom room() {
        List<Slot> bySpeaker = IntStream.range(0, speakers.length)
                .boxed()
                .sorted(Comparator.comparingInt(slot -> speakers[slot]))
                .map(standard.slots()::get)
                .toList();
        return new StandardRoom(standard, bySpeaker, directions, StandardRoom.secondSubwoofer(standard, layout));
    }
}

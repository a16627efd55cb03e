package cupola.scene;

import cupola.geometry.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Converts between a trajectory's two forms: one list of keyframes that carry every value, as files have it, and a list
 * for each {@link Lane}, as the editor has it. The conversions allocate, so they are not for the audio thread.
 */
public final class Lanes {
    /** The linear steps that replace one eased segment. An eased half turn is then off by less than 0.25°. */
    private static final int EASED_STEPS = 24;
    /** How far a path may move when it is converted to polar coordinates, in layout radii. It is the chord of 0.1°. */
    private static final double MAX_ERROR = 0.00175;

    /** A segment as short as this is not subdivided further. */
    private static final double SHORTEST_SECONDS = 1e-4;

    private Lanes() {}

    /**
     * Returns linear keyframes that reproduce the segment from one keyframe to the next. The list starts at
     * {@code from} and does not include {@code to}.
     */
    public static List<Keyframe> linear(Keyframe from, Keyframe to) {
        List<Keyframe> steps = new ArrayList<>();
        int count = from.ease() == Ease.EASED ? EASED_STEPS : 1;
        for (int i = 0; i < count; i++) {
            steps.add(from.toward(to, from.time() + (to.time() - from.time()) * i / count)
                    .with(Ease.LINEAR));
        }
        if (from.ease() == Ease.HOLD) {
            steps.add(from.at(to.time()).with(Ease.LINEAR));
        }
        return steps;
    }

    /**
     * Extracts one lane from an unedited trajectory, leaving out the keyframes at which that lane does not change.
     * Positions are converted to polar coordinates, with extra keyframes where they are needed to keep the path.
     */
    static Trajectory split(Trajectory plain, Lane lane) {
        List<Keyframe> all = plain.keys();
        List<Keyframe> kept = new ArrayList<>();
        Keyframe last = null;
        for (int i = 0; i < all.size(); i++) {
            Keyframe key = all.get(i);
            boolean redundant = i > 0
                    && lane.agrees(key, all.get(i - 1))
                    && lane.agrees(key, all.get(Math.min(i + 1, all.size() - 1)));
            if (redundant) {
                continue;
            }
            if (lane == Lane.POSITION && last != null && !(isPolar(last) && isPolar(key))) {
                Keyframe arrival = last.toward(key, key.time());
                refine(last, key, polar(last), polar(arrival), kept);
                if (key.time() > last.time() && !lane.agrees(arrival, key)) {
                    kept.add(polar(arrival));
                }
            }
            kept.add(lane == Lane.POSITION ? polar(key) : key);
            last = key;
        }
        return new Trajectory(kept);
    }

    /**
     * Merges the lanes of an edited trajectory into one list of linear keyframes. There is a keyframe at each time at
     * which any lane has one, and two where a lane jumps.
     */
    static Trajectory join(Trajectory edited) {
        Trajectory original = edited.hasUneditableValues() ? edited.withEdits(Map.of()) : edited.playedLane(Lane.GAIN);
        List<Trajectory> lanes = Stream.concat(Stream.of(Lane.values()).map(edited::playedLane), Stream.of(original))
                .map(Lanes::linear)
                .toList();
        List<Keyframe> keys = new ArrayList<>();
        boolean reshaped =
                edited.edits().containsKey(Lane.POSITION) || edited.edits().containsKey(Lane.SPREAD);
        lanes.stream()
                .flatMap(lane -> lane.keys().stream())
                .mapToDouble(Keyframe::time)
                .sorted()
                .distinct()
                .forEach(time -> {
                    Keyframe before = mergeLanes(
                            lanes.stream().map(lane -> lane.keyBefore(time)).toList(), reshaped);
                    Keyframe after = mergeLanes(
                            lanes.stream().map(lane -> lane.keyAt(time)).toList(), reshaped);
                    keys.addAll(before.equals(after) ? List.of(after) : List.of(before, after));
                });
        return new Trajectory(keys);
    }

    private static Trajectory linear(Trajectory plain) {
        List<Keyframe> keys = new ArrayList<>();
        for (int i = 1; i < plain.size(); i++) {
            keys.addAll(linear(plain.key(i - 1), plain.key(i)));
        }
        keys.add(plain.key(plain.size() - 1).with(Ease.LINEAR));
        return new Trajectory(keys);
    }

    /**
     * Combines one keyframe from each lane, in the order of {@link Lane}, and then one of the unedited trajectory, into
     * a keyframe with all their values. It is {@code reshaped} if a lane that holds a part of the shape was edited. A
     * Cartesian keyframe stays one unless it was given another size, or was moved beyond the walls.
     */
    private static Keyframe mergeLanes(List<Keyframe> lanes, boolean reshaped) {
        Keyframe place = lanes.get(Lane.POSITION.ordinal())
                .withGain(lanes.get(Lane.GAIN.ordinal()).gain());
        if (!reshaped) {
            return place;
        }
        Shape spread = lanes.get(Lane.SPREAD.ordinal()).shape();
        Keyframe original = lanes.getLast();
        double resized = Math.abs(spread.width() - original.shape().width())
                + Math.abs(spread.height() - original.shape().height());
        boolean outside = isPolar(place) && place.position().c() > 1 + MAX_ERROR;
        CubeExtent cube =
                isPolar(place) ? original.cubeExtent() : original.shape().cube();
        return place.with(place.shape()
                .sized(spread.width(), spread.height())
                .withUneditableOf(original.shape(), resized > 1e-9 || outside ? null : cube));
    }

    /**
     * Adds the keyframes between {@code first} and {@code last} that polar interpolation needs in order to follow the
     * segment from {@code from} to {@code to}, which is in other coordinates. It halves the interval recursively.
     */
    private static void refine(Keyframe from, Keyframe to, Keyframe first, Keyframe last, List<Keyframe> keys) {
        double span = last.time() - first.time();
        for (int third = 1; third < 3 && span > SHORTEST_SECONDS; third++) {
            double time = first.time() + span * third / 3;
            Vec3 approximate = first.toward(last, time).position().toPlace();
            Vec3 exact = from.toward(to, time).position().toPlace();
            if (approximate.minus(exact).length() > MAX_ERROR) {
                Keyframe middle = polar(from.toward(to, first.time() + span / 2));
                refine(from, to, first, middle, keys);
                keys.add(middle);
                refine(from, to, middle, last, keys);
                return;
            }
        }
    }

    private static Keyframe polar(Keyframe key) {
        return key.with(key.position().in(Position.Space.POLAR));
    }

    private static boolean isPolar(Keyframe key) {
        return key.position().space() == Position.Space.POLAR;
    }
}

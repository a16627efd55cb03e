package cupola.scene;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Keyframes in time order. Values move linearly from one to the next and hold beyond the ends; two keyframes at
 * one time are a jump.
 */
public final class Trajectory {
    private final Keyframe[] keys;

    public Trajectory(List<Keyframe> keyframes) {
        keys = keyframes.toArray(Keyframe[]::new);
        if (keys.length == 0) {
            throw new IllegalArgumentException("a trajectory needs a keyframe");
        }
        for (int i = 1; i < keys.length; i++) {
            if (!(keys[i].time() >= keys[i - 1].time())) {
                throw new IllegalArgumentException("keyframes are out of order at " + keys[i].time());
            }
        }
    }

    public static Trajectory fixed(Position position) {
        return new Trajectory(List.of(new Keyframe(0, position)));
    }

    public int size() {
        return keys.length;
    }

    public Keyframe key(int index) {
        return keys[index];
    }

    public boolean has(Predicate<Keyframe> wanted) {
        return Arrays.stream(keys).anyMatch(wanted);
    }

    public boolean hasSteadyGain() {
        return !has(key -> key.gain() != keys[0].gain());
    }

    /** The change must keep the keyframes in order. */
    public Trajectory map(UnaryOperator<Keyframe> change) {
        return new Trajectory(Arrays.stream(keys).map(change).toList());
    }

    /** Seconds of the last keyframe. */
    public double end() {
        return keys[keys.length - 1].time();
    }

    /** The state at a time in seconds. The audio thread uses a {@link TrajectoryCursor} instead. */
    public Pose at(double seconds) {
        Pose pose = new Pose();
        new TrajectoryCursor(this).moveTo(seconds, pose);
        return pose;
    }

    /** The last keyframe at or before a time, or -1. */
    public int indexAt(double seconds) {
        int low = -1;
        int high = keys.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (keys[middle].time() <= seconds) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}

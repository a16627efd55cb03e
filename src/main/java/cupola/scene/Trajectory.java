package cupola.scene;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keyframes in time order. Values go from one to the next as its ease says, and hold beyond the ends; two keyframes at
 * one time are a jump. An edited trajectory is a plain one with some of its lanes replaced.
 */
public final class Trajectory {
    private final Keyframe[] keys;
    /** Itself, unless it is edited. */
    private final Trajectory base;

    private final Map<Lane, Trajectory> edits;
    private final Map<Lane, Trajectory> derived = new EnumMap<>(Lane.class);
    private volatile @Nullable Trajectory flat;

    public Trajectory(List<Keyframe> keyframes) {
        this(keyframes.toArray(Keyframe[]::new));
        checkOrder(0, keys.length);
    }

    private Trajectory(Keyframe[] ordered) {
        keys = ordered;
        base = this;
        edits = Map.of();
    }

    private Trajectory(Trajectory base, Map<Lane, Trajectory> edits) {
        keys = base.keys;
        this.base = base;
        this.edits = edits;
    }

    public static Trajectory fixed(Position position) {
        return new Trajectory(List.of(new Keyframe(0, position)));
    }

    /** For an edited trajectory, linear keyframes that follow all its lanes; that takes time. */
    public List<Keyframe> keys() {
        return Collections.unmodifiableList(Arrays.asList(flatKeys()));
    }

    public int size() {
        return flatKeys().length;
    }

    public Keyframe key(int index) {
        return flatKeys()[index];
    }

    public boolean has(Predicate<Keyframe> wanted) {
        return Arrays.stream(flatKeys()).anyMatch(wanted);
    }

    public boolean hasSteadyGain() {
        return !has(key -> key.gain() != key(0).gain());
    }

    /** The change must keep the keyframes in order. */
    public Trajectory map(UnaryOperator<Keyframe> change) {
        return new Trajectory(Arrays.stream(flatKeys()).map(change).toList());
    }

    /** With other keyframes in place of those from one index up to another. */
    public Trajectory splice(int first, int end, List<Keyframe> others) {
        Keyframe[] old = flatKeys();
        Keyframe[] joined = Arrays.copyOf(old, old.length - (end - first) + others.size());
        System.arraycopy(others.toArray(), 0, joined, first, others.size());
        System.arraycopy(old, end, joined, first + others.size(), old.length - end);
        Trajectory spliced = new Trajectory(joined);
        spliced.checkOrder(first, Math.min(joined.length, first + others.size() + 1));
        return spliced;
    }

    /** Seconds of the last keyframe. */
    public double end() {
        return Stream.of(Lane.values())
                .map(this::lane)
                .mapToDouble(lane -> lane.keys[lane.keys.length - 1].time())
                .max()
                .orElse(0);
    }

    /** The state at a time in seconds. The audio thread uses a {@link TrajectoryCursor} instead. */
    public Pose at(double seconds) {
        Pose pose = new Pose();
        new TrajectoryCursor(this).moveTo(seconds, pose);
        return pose;
    }

    /** The state at a time, after any jump there. */
    public Keyframe keyAt(double seconds) {
        return interpolate(indexAt(seconds), seconds);
    }

    /** The state at a time, before any jump there. */
    public Keyframe keyBefore(double seconds) {
        return interpolate(indexAt(Math.nextDown(seconds)), seconds);
    }

    /** The last keyframe at or before a time, or -1. */
    public int indexAt(double seconds) {
        Keyframe[] all = flatKeys();
        int low = -1;
        int high = all.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (all[middle].time() <= seconds) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** One lane's own keyframes, to be edited. Positions are polar. */
    public Trajectory lane(Lane lane) {
        Trajectory edited = edits.get(lane);
        return edited != null ? edited : base.derive(lane);
    }

    /** The lanes that have been replaced. */
    public Map<Lane, Trajectory> edits() {
        return edits;
    }

    public Trajectory with(Lane lane, Trajectory keyframes) {
        Map<Lane, Trajectory> all = new HashMap<>(edits);
        all.put(lane, keyframes);
        return withEdits(all);
    }

    /** With these lanes replaced, and no others. */
    public Trajectory withEdits(Map<Lane, Trajectory> lanes) {
        return lanes.isEmpty() ? base : new Trajectory(base, Map.copyOf(lanes));
    }

    /** The plain trajectory that a lane plays from. */
    Trajectory part(Lane lane) {
        return edits.getOrDefault(lane, base);
    }

    private void checkOrder(int first, int end) {
        if (keys.length == 0) {
            throw new IllegalArgumentException("a trajectory needs a keyframe");
        }
        for (int i = Math.max(1, first); i < end; i++) {
            if (!(keys[i].time() >= keys[i - 1].time())) {
                throw new IllegalArgumentException("keyframes are out of order at " + keys[i].time());
            }
        }
    }

    private synchronized Trajectory derive(Lane lane) {
        return derived.computeIfAbsent(lane, _ -> Lanes.split(this, lane));
    }

    private Keyframe interpolate(int index, double seconds) {
        return key(Math.max(index, 0)).toward(key(Math.min(index + 1, size() - 1)), seconds);
    }

    private Keyframe[] flatKeys() {
        if (base == this) {
            return keys;
        }
        Trajectory joined = flat;
        if (joined == null) {
            joined = Lanes.join(this);
            flat = joined;
        }
        return joined.keys;
    }
}

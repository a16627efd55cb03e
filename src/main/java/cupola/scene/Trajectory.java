package cupola.scene;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source's automation: at least one keyframe, in time order. Values are interpolated from each keyframe to the next
 * as its {@link Ease} says, and hold before the first and after the last. Two keyframes at one time make a jump.
 *
 * <p>A plain trajectory is a single list of keyframes. An edited one is a plain one with some of its {@link Lane}s
 * replaced, and each replacement is itself a plain trajectory. The methods that deal in keyframes see an edited
 * trajectory as one merged list, which is computed on first use.
 *
 * <p>A trajectory is immutable apart from its caches, and safe to share between threads. The audio thread reads it only
 * through a {@link TrajectoryCursor}.
 */
public final class Trajectory {
    private final Keyframe[] keys;
    /** The plain trajectory that the edits apply to. A plain trajectory is its own base. */
    private final Trajectory base;

    private final Map<Lane, Trajectory> edits;
    /** A cache of the lanes that have been extracted from a plain trajectory, guarded by this object's lock. */
    private final Map<Lane, Trajectory> derived = new EnumMap<>(Lane.class);
    /** A cache of an edited trajectory's lanes merged into one list, or null until that is needed. */
    private volatile @Nullable Trajectory flat;
    /** A cache of the features that a plain trajectory uses, or null until they are asked for. */
    private volatile @Nullable Set<AdmFeature> features;

    /** Makes a plain trajectory. It throws {@link IllegalArgumentException} if the list is empty or out of order. */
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

    /**
     * Returns the keyframes. For an edited trajectory these are linear keyframes that follow all its lanes, and the
     * first call takes time to compute them.
     */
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

    /** Returns true if any keyframe uses a feature. Edits do not change that, and only the first call takes time. */
    public boolean uses(AdmFeature feature) {
        Set<AdmFeature> found = base.features;
        if (found == null) {
            found = Stream.of(AdmFeature.values())
                    .filter(one -> base.has(key -> one.isIn(key.shape())))
                    .collect(Collectors.toUnmodifiableSet());
            base.features = found;
        }
        return found.contains(feature);
    }

    /** Returns true if two trajectories are edits of the very same plain one. */
    public boolean sharesBaseWith(Trajectory other) {
        return base == other.base;
    }

    /**
     * Returns true if the unedited trajectory has values that no lane holds, and that therefore outlast every edit:
     * Cartesian blocks, or any {@link AdmFeature}.
     */
    public boolean hasUneditableValues() {
        return Stream.of(AdmFeature.values()).anyMatch(this::uses) || base.has(key -> key.cubeExtent() != null);
    }

    public boolean hasSteadyGain() {
        return !has(key -> key.gain() != key(0).gain());
    }

    /** Returns a plain trajectory with every keyframe changed. The change must keep the keyframes in time order. */
    public Trajectory map(UnaryOperator<Keyframe> change) {
        return new Trajectory(Arrays.stream(flatKeys()).map(change).toList());
    }

    /**
     * Returns a plain trajectory in which other keyframes replace those from index {@code first} up to, but not
     * including, {@code end}. The result must be in time order and not empty.
     */
    public Trajectory splice(int first, int end, List<Keyframe> others) {
        Keyframe[] old = flatKeys();
        Keyframe[] joined = Arrays.copyOf(old, old.length - (end - first) + others.size());
        System.arraycopy(others.toArray(), 0, joined, first, others.size());
        System.arraycopy(old, end, joined, first + others.size(), old.length - end);
        Trajectory spliced = new Trajectory(joined);
        spliced.checkOrder(first, Math.min(joined.length, first + others.size() + 1));
        return spliced;
    }

    /** Returns the time of the last keyframe in any lane, in seconds. */
    public double end() {
        return Stream.of(Lane.values())
                .map(this::lane)
                .mapToDouble(lane -> lane.keys[lane.keys.length - 1].time())
                .max()
                .orElse(0);
    }

    /** Returns a new pose for a time in seconds. The audio thread uses a {@link TrajectoryCursor} instead. */
    public Pose at(double seconds) {
        Pose pose = new Pose();
        new TrajectoryCursor(this).moveTo(seconds, pose);
        return pose;
    }

    /** Returns the interpolated state at a time, after any jump at that time. */
    public Keyframe keyAt(double seconds) {
        return interpolate(indexAt(seconds), seconds);
    }

    /** Returns the interpolated state at a time, before any jump at that time. */
    public Keyframe keyBefore(double seconds) {
        return interpolate(indexAt(Math.nextDown(seconds)), seconds);
    }

    /** Returns the index of the last keyframe at or before a time, or -1 if there is none. */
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

    /**
     * Returns one lane's own keyframes for editing: its replacement if it has one, or else keyframes extracted from the
     * base. The positions in the position lane are polar.
     */
    public Trajectory lane(Lane lane) {
        Trajectory edited = edits.get(lane);
        return edited != null ? edited : base.derive(lane);
    }

    /** Returns the lanes that have been replaced. The map is empty for a plain trajectory. */
    public Map<Lane, Trajectory> edits() {
        return edits;
    }

    /** Returns a copy with one lane replaced by a plain trajectory. Other replaced lanes stay replaced. */
    public Trajectory with(Lane lane, Trajectory keyframes) {
        Map<Lane, Trajectory> all = new HashMap<>(edits);
        all.put(lane, keyframes);
        return withEdits(all);
    }

    /** Returns the base with exactly these lanes replaced. Any earlier replacements are dropped. */
    public Trajectory withEdits(Map<Lane, Trajectory> lanes) {
        return lanes.isEmpty() ? base : new Trajectory(base, Map.copyOf(lanes));
    }

    /** Returns the plain trajectory from which a lane is played: its replacement, or else the base. */
    Trajectory playedLane(Lane lane) {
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

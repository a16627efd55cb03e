package cupola.scene;

import cupola.geometry.Arc;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a trajectory block by block for the audio thread. It remembers the segment between two keyframes that it is
 * in, so a call takes constant time during playback and needs a binary search only after a seek.
 *
 * <p>A cursor belongs to one thread, and does not allocate once it is built.
 */
public final class TrajectoryCursor {
    /** The plain trajectory that the position is read from. It also gives all other values unless a lane is edited. */
    private final Trajectory trajectory;
    /** The readers of an edited trajectory's spread and gain lanes, or null for a plain trajectory. */
    private final @Nullable OtherLanes others;

    private final Arc arc = new Arc();
    /** The index of the keyframe that starts the present segment, or -1 before the first keyframe. */
    private int index = -1;

    private double start = Double.NaN;
    private double end = Double.NaN;
    private Keyframe from;
    private Keyframe to;
    /**
     * The reciprocal of the segment's length, or 0 if that is zero or endless. This and the fields below cache what
     * most blocks need, so that those blocks do not touch the keyframes.
     */
    private double perSecond;

    private double gain;
    private double gainStep;
    /** True if the source moves along a great circle in this segment. */
    private boolean onArc;

    private boolean eased;
    private boolean moves;
    private boolean reshapes;
    /** True if nothing but the direction changes in this segment, at a constant speed along a great circle. */
    private boolean onlyTurns;

    /**
     * The cursors of an edited trajectory's spread and gain lanes, each with the pose that it writes into. The third is
     * that of the unedited trajectory, which gives what no lane holds; it is null if there is nothing of that kind.
     */
    private record OtherLanes(
            TrajectoryCursor spreads,
            Pose spread,
            TrajectoryCursor gains,
            Pose gain,
            @Nullable TrajectoryCursor base,
            Pose original) {}

    public TrajectoryCursor(Trajectory path) {
        trajectory = path.playedLane(Lane.POSITION);
        others = path.edits().isEmpty()
                ? null
                : new OtherLanes(
                        new TrajectoryCursor(path.playedLane(Lane.SPREAD)),
                        new Pose(),
                        new TrajectoryCursor(path.playedLane(Lane.GAIN)),
                        new Pose(),
                        baseCursor(path),
                        new Pose());
        from = trajectory.key(0);
        to = from;
    }

    private static @Nullable TrajectoryCursor baseCursor(Trajectory edited) {
        return edited.hasUneditableValues() ? new TrajectoryCursor(edited.withEdits(Map.of())) : null;
    }

    /**
     * Updates a pose to a time in seconds. The pose must be the same object in every call, because values that have not
     * changed are not written again.
     *
     * @return false if nothing but the gain can have changed since the last call
     */
    public boolean moveTo(double seconds, Pose pose) {
        boolean entered = !(seconds >= start && seconds < end);
        if (entered) {
            enterSegment(seconds);
        }
        double fraction = perSecond == 0 ? 0 : (seconds - start) * perSecond;
        fraction = eased ? Ease.EASED.progress(fraction) : fraction;
        pose.gain = gain + fraction * gainStep;
        if (onArc) {
            arc.at(fraction, pose.direction);
            pose.distance = 1;
        } else if (entered || moves) {
            interpolatePosition(fraction, pose);
        }
        if (entered || reshapes) {
            Shape a = from.shape();
            Shape b = to.shape();
            pose.width = lerp(a.width(), b.width(), fraction);
            pose.height = lerp(a.height(), b.height(), fraction);
            pose.divergence = lerp(a.divergence(), b.divergence(), fraction);
            pose.divergenceRange = lerp(a.divergenceRange(), b.divergenceRange(), fraction);
            pose.lockDistance = b.lockDistance();
            interpolateAdmValues(fraction, pose);
        }
        if (pose.cartesian && (entered || moves)) {
            placeInCube(fraction, pose);
        }
        boolean resized = others != null && readOtherLanes(others, seconds, entered || moves, pose);
        return entered || moves || reshapes || resized;
    }

    /**
     * Writes the direction at a time and returns true, if nothing else can differ from the pose that {@link #moveTo}
     * last wrote. Otherwise it writes nothing and returns false. This is the shortcut for a source that only moves.
     */
    public boolean tryMoveDirectionTo(double seconds, Point direction) {
        if (!(onlyTurns && seconds >= start && seconds < end)) {
            return false;
        }
        arc.at((seconds - start) * perSecond, direction);
        return true;
    }

    /**
     * Overwrites the pose's gain, width and height from their own lanes, and the values that no lane holds from the
     * unedited trajectory. Returns true if anything but the gain may have changed.
     */
    private static boolean readOtherLanes(OtherLanes lanes, double seconds, boolean moved, Pose pose) {
        lanes.gains.moveTo(seconds, lanes.gain);
        boolean changed = lanes.spreads.moveTo(seconds, lanes.spread);
        pose.gain = lanes.gain.gain;
        if (lanes.base != null) {
            Pose original = lanes.original;
            changed |= lanes.base.moveTo(seconds, original);
            pose.depth = original.depth;
            pose.diffuse = original.diffuse;
            pose.zones = original.zones;
            pose.width = original.width;
            pose.height = original.height;
            pose.copyCubeExtent(original);
            if (moved || changed) {
                pose.updateCube();
            }
        }
        pose.resize(lanes.spread.width, lanes.spread.height);
        return changed;
    }

    private void interpolateAdmValues(double fraction, Pose pose) {
        pose.depth = lerp(from.shape().depth(), to.shape().depth(), fraction);
        pose.diffuse = lerp(from.shape().diffuse(), to.shape().diffuse(), fraction);
        pose.zones = to.shape().zones();
        CubeExtent a = from.cubeExtent();
        CubeExtent b = to.cubeExtent();
        pose.cartesian = a != null && b != null;
        if (a != null && b != null) {
            pose.cubeWidth = lerp(a.width(), b.width(), fraction);
            pose.cubeHeight = lerp(a.height(), b.height(), fraction);
            pose.cubeDepth = lerp(a.depth(), b.depth(), fraction);
            pose.positionRange = lerp(a.positionRange(), b.positionRange(), fraction);
        }
    }

    private void placeInCube(double fraction, Pose pose) {
        Position a = from.position();
        Position b = moves ? to.position() : a;
        if (a.space() == Position.Space.CUBE) {
            pose.cube.set(lerp(a.a(), b.a(), fraction), lerp(a.b(), b.b(), fraction), lerp(a.c(), b.c(), fraction));
        } else {
            pose.updateCube();
        }
    }

    /** Finds the segment that holds a time, trying the next one first, and caches what is constant within it. */
    private void enterSegment(double seconds) {
        int last = trajectory.size() - 1;
        boolean next = seconds >= end
                && index + 2 <= last
                && seconds < trajectory.key(index + 2).time();
        index = next ? index + 1 : trajectory.indexAt(seconds);
        from = trajectory.key(Math.max(index, 0));
        to = trajectory.key(Math.min(index + 1, last));
        start = index < 0 ? Double.NEGATIVE_INFINITY : from.time();
        end = index == last ? Double.POSITIVE_INFINITY : to.time();
        to = from.ease() == Ease.HOLD ? from : to;
        eased = from.ease() == Ease.EASED;
        Position a = from.position();
        Position b = to.position();
        moves = a.space() == b.space() && (a.a() != b.a() || a.b() != b.b() || a.c() != b.c());
        reshapes = from.shape() != to.shape();
        perSecond = end - start > 1e-300 ? 1 / (end - start) : 0;
        gain = from.gain();
        gainStep = to.gain() - gain;
        onArc = moves && a.space() == Position.Space.SPHERE;
        onlyTurns = onArc && !eased && !reshapes && gainStep == 0 && others == null;
        if (onArc) {
            arc.set(a.a(), a.b(), a.c(), b.a(), b.b(), b.c());
        }
    }

    private void interpolatePosition(double fraction, Pose pose) {
        Position a = from.position();
        Position b = moves ? to.position() : a;
        double step = a.space() == Position.Space.POLAR ? Vec3.wrap(b.a() - a.a()) : b.a() - a.a();
        pose.distance = Position.resolve(
                a.space(),
                a.a() + fraction * step,
                lerp(a.b(), b.b(), fraction),
                lerp(a.c(), b.c(), fraction),
                pose.direction);
    }

    private static double lerp(double a, double b, double fraction) {
        return a + fraction * (b - a);
    }
}

package cupola.scene;

import cupola.geometry.Arc;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/** Reads a trajectory without allocating: in constant time while playing on, by bisection after a jump. One thread. */
public final class TrajectoryCursor {
    private final Trajectory trajectory;
    /** For an edited trajectory, whose lanes have keyframes of their own. */
    private final @Nullable OtherLanes others;

    private final Arc arc = new Arc();
    private int index = -1;
    private double start = Double.NaN;
    private double end = Double.NaN;
    private Keyframe from;
    private Keyframe to;
    /** What most blocks need, so that they do not touch the keyframes. */
    private double perSecond;

    private double gain;
    private double gainStep;
    private boolean onArc;
    private boolean eased;
    private boolean moves;
    private boolean reshapes;
    private boolean onlyTurns;

    private record OtherLanes(TrajectoryCursor spreads, Pose spread, TrajectoryCursor gains, Pose gain) {}

    public TrajectoryCursor(Trajectory path) {
        trajectory = path.part(Lane.POSITION);
        others = path.edits().isEmpty()
                ? null
                : new OtherLanes(
                        new TrajectoryCursor(path.part(Lane.SPREAD)),
                        new Pose(),
                        new TrajectoryCursor(path.part(Lane.GAIN)),
                        new Pose());
        from = trajectory.key(0);
        to = from;
    }

    /**
     * Brings the pose, which must be the same object in every call, to a time in seconds.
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
        }
        boolean resized = others != null && readOtherLanes(others, seconds, pose);
        return entered || moves || reshapes || resized;
    }

    /** Gives the direction at a time, if nothing else can differ from the last pose, and tells whether it did. */
    public boolean turnTo(double seconds, Point direction) {
        if (!(onlyTurns && seconds >= start && seconds < end)) {
            return false;
        }
        arc.at((seconds - start) * perSecond, direction);
        return true;
    }

    private static boolean readOtherLanes(OtherLanes lanes, double seconds, Pose pose) {
        lanes.gains.moveTo(seconds, lanes.gain);
        boolean changed = lanes.spreads.moveTo(seconds, lanes.spread);
        pose.gain = lanes.gain.gain;
        pose.width = lanes.spread.width;
        pose.height = lanes.spread.height;
        return changed;
    }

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

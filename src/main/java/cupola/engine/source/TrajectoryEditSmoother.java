package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.engine.block.Smoothing;
import cupola.geometry.Point;
import cupola.scene.Pose;

/** Glides a source from where it was to where its edited trajectory has it. Audio thread. */
final class TrajectoryEditSmoother {
    private final Ramp left;
    private final Pose before = new Pose();
    private final Pose eased = new Pose();
    private final Point gap = new Point();
    private double gainGap;
    private double widthGap;
    private double heightGap;

    TrajectoryEditSmoother(int rate) {
        left = new Ramp(Smoothing.PARAMETER, rate);
    }

    /** Notes what sounds on the old trajectory. */
    void leave(Pose authored) {
        before.set(of(authored));
        before.gain = authored.gain + gain();
    }

    /** Starts from there toward the new trajectory's pose at the same time. */
    void join(Pose authored) {
        Point from = before.direction;
        Point to = authored.direction;
        gap.set(
                from.x * before.distance - to.x * authored.distance,
                from.y * before.distance - to.y * authored.distance,
                from.z * before.distance - to.z * authored.distance);
        gainGap = before.gain - authored.gain;
        widthGap = before.width - authored.width;
        heightGap = before.height - authored.height;
        left.jumpTo(1);
        left.setTarget(0);
    }

    /** Moves on by a block and tells whether anything changed. */
    boolean advance(int frames) {
        return left.advance(frames);
    }

    boolean isAtWork() {
        return left.to() > 0;
    }

    /** What is added to the trajectory's gain. */
    float gain() {
        return (float) gainGap * left.to();
    }

    /** The pose that sounds, valid until the next call. */
    Pose of(Pose authored) {
        if (!isAtWork()) {
            return authored;
        }
        double share = left.to();
        Point at = authored.direction;
        eased.set(authored);
        eased.distance = eased.direction.setUnit(
                at.x * authored.distance + share * gap.x,
                at.y * authored.distance + share * gap.y,
                at.z * authored.distance + share * gap.z);
        eased.width = Math.max(0, authored.width + share * widthGap);
        eased.height = Math.max(0, authored.height + share * heightGap);
        return eased;
    }
}

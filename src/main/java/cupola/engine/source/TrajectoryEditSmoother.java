package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.engine.block.Smoothing;
import cupola.geometry.Point;
import cupola.scene.Pose;

/** Glides a source from where it was to where its edited trajectory has it. Audio thread. */
final class TrajectoryEditSmoother {
    private final Ramp remainingShare;
    private final Pose oldPose = new Pose();
    private final Pose smoothedPose = new Pose();
    private final Point positionGap = new Point();
    private double gainGap;
    private double widthGap;
    private double heightGap;

    TrajectoryEditSmoother(int rate) {
        remainingShare = new Ramp(Smoothing.PARAMETER, rate);
    }

    /** Notes what sounds on the old trajectory. */
    void leave(Pose authored) {
        oldPose.set(of(authored));
        oldPose.gain = authored.gain + gain();
    }

    /** Starts from there toward the new trajectory's pose at the same time. */
    void join(Pose authored) {
        Point from = oldPose.direction;
        Point to = authored.direction;
        positionGap.set(
                from.x * oldPose.distance - to.x * authored.distance,
                from.y * oldPose.distance - to.y * authored.distance,
                from.z * oldPose.distance - to.z * authored.distance);
        gainGap = oldPose.gain - authored.gain;
        widthGap = oldPose.width - authored.width;
        heightGap = oldPose.height - authored.height;
        remainingShare.jumpTo(1);
        remainingShare.setTarget(0);
    }

    /** Moves on by a block and tells whether anything changed. */
    boolean advance(int frames) {
        return remainingShare.advance(frames);
    }

    boolean isAtWork() {
        return remainingShare.to() > 0;
    }

    /** What is added to the trajectory's gain. */
    float gain() {
        return (float) gainGap * remainingShare.to();
    }

    /** The pose that sounds, valid until the next call. */
    Pose of(Pose authored) {
        if (!isAtWork()) {
            return authored;
        }
        double share = remainingShare.to();
        Point at = authored.direction;
        smoothedPose.set(authored);
        smoothedPose.distance = smoothedPose.direction.setUnit(
                at.x * authored.distance + share * positionGap.x,
                at.y * authored.distance + share * positionGap.y,
                at.z * authored.distance + share * positionGap.z);
        smoothedPose.width = Math.max(0, authored.width + share * widthGap);
        smoothedPose.height = Math.max(0, authored.height + share * heightGap);
        return smoothedPose;
    }
}

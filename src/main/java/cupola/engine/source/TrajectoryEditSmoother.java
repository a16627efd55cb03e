package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.engine.block.Smoothing;
import cupola.geometry.Point;
import cupola.scene.Pose;

/**
 * Hides the jump when a sounding source's trajectory is edited. It notes the difference in position, size and gain
 * between the old trajectory and the new, adds that to the new one, and ramps it to zero. Call {@link #captureOldPose}
 * before the pose changes and {@link #startGlide} after. Only the audio thread uses it.
 */
final class TrajectoryEditSmoother {
    /** How much of the difference is still added. It falls from 1 to 0 during a glide. */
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

    /** Remembers the pose and gain that are sounding on the old trajectory, including any glide in progress. */
    void captureOldPose(Pose authored) {
        oldPose.set(apply(authored));
        oldPose.gain = authored.gain + gainOffset();
    }

    /** Starts a glide from the remembered pose to the new trajectory, whose pose is {@code authored}. */
    void startGlide(Pose authored) {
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

    /** Advances the glide by a block, and returns true if anything changed. */
    boolean advance(int frames) {
        return remainingShare.advance(frames);
    }

    boolean isGliding() {
        return remainingShare.to() > 0;
    }

    /** Returns the amount to add to the trajectory's linear gain. */
    float gainOffset() {
        return (float) gainGap * remainingShare.to();
    }

    /**
     * Returns the pose that should sound, which is {@code authored} itself unless a glide is in progress. The result is
     * valid until the next call.
     */
    Pose apply(Pose authored) {
        if (!isGliding()) {
            return authored;
        }
        double share = remainingShare.to();
        Point at = authored.direction;
        smoothedPose.set(authored);
        smoothedPose.distance = smoothedPose.direction.setUnit(
                at.x * authored.distance + share * positionGap.x,
                at.y * authored.distance + share * positionGap.y,
                at.z * authored.distance + share * positionGap.z);
        smoothedPose.updateCube();
        smoothedPose.resize(
                Math.max(0, authored.width + share * widthGap), Math.max(0, authored.height + share * heightGap));
        return smoothedPose;
    }
}

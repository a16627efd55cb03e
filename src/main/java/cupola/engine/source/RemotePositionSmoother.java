package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.geometry.Point;
import cupola.mix.RemoteOverride;
import cupola.scene.Pose;

/**
 * Glides a source from its trajectory to the position and size that a remote control sets, and back when the control
 * lets go. Between the control's messages, a one-pole filter smooths the values. Positions are Cartesian, with 1 for
 * the layout's radius, and sizes are degrees. Only the audio thread uses it.
 */
final class RemotePositionSmoother {
    /** Once the smoothed values are this close to their targets, they jump there, so that the source comes to rest. */
    private static final double SNAP_DISTANCE = 1e-5;

    private final Point targetPosition = new Point();
    private final Point position = new Point();

    /** How far the remote position has replaced the trajectory's, 0 to 1. */
    private final Ramp positionShare;

    /** How far the remote width and height have replaced the trajectory's, 0 to 1. */
    private final Ramp sizeShare;

    /** The fraction of the remaining way to the targets that is covered in each block. */
    private final double smoothingFactor;

    /** The last override that set a size. It is kept so that the size can fade out after it is released. */
    private RemoteOverride targetSize = RemoteOverride.NONE;

    private double width;
    private double height;

    RemotePositionSmoother(int rate) {
        positionShare = new Ramp(2 * Smoothing.PARAMETER, rate);
        sizeShare = new Ramp(2 * Smoothing.PARAMETER, rate);
        smoothingFactor = 1 - Math.exp(-Simd.BLOCK / (Smoothing.REMOTE_CONTROL * rate));
    }

    /** Sets the override to glide to, or to jump to if {@code atOnce}. */
    void setTarget(RemoteOverride wanted, boolean atOnce) {
        if (wanted.placed()) {
            targetPosition.setDirection(wanted.azimuth(), wanted.elevation());
            targetPosition.set(
                    targetPosition.x * wanted.distance(),
                    targetPosition.y * wanted.distance(),
                    targetPosition.z * wanted.distance());
            if (positionShare.to() == 0 || atOnce) {
                position.set(targetPosition);
            }
        }
        if (wanted.shaped()) {
            targetSize = wanted;
            if (sizeShare.to() == 0 || atOnce) {
                width = wanted.width();
                height = wanted.height();
            }
        }
        positionShare.setTarget(wanted.placed() ? 1 : 0, atOnce);
        sizeShare.setTarget(wanted.shaped() ? 1 : 0, atOnce);
    }

    /**
     * Returns true while a remote control overrides the position or size, or the source is still fading to or from that
     * override.
     */
    boolean isEngaged() {
        return share() > 0 || !positionShare.isSettled() || !sizeShare.isSettled();
    }

    /** Advances the fades and the smoothing by a block, and returns true if anything changed. */
    boolean advance(int frames) {
        boolean faded = positionShare.advance(frames);
        faded |= sizeShare.advance(frames);
        double gap = Math.abs(targetPosition.x - position.x)
                + Math.abs(targetPosition.y - position.y)
                + Math.abs(targetPosition.z - position.z)
                + (Math.abs(targetSize.width() - width) + Math.abs(targetSize.height() - height)) / 360;
        double step = gap < SNAP_DISTANCE ? 1 : smoothingFactor;
        position.set(
                interpolate(position.x, targetPosition.x, step),
                interpolate(position.y, targetPosition.y, step),
                interpolate(position.z, targetPosition.z, step));
        width = interpolate(width, targetSize.width(), step);
        height = interpolate(height, targetSize.height(), step);
        return faded || gap > 0;
    }

    /**
     * Writes the authored pose, blended with the override, to {@code out}. Divergence fades out as the remote position
     * takes over, and the result has no channel lock.
     */
    void apply(Pose authored, Pose out) {
        double amount = positionShare.to();
        out.set(authored);
        Point from = authored.direction;
        out.distance = out.direction.setUnit(
                interpolate(from.x * authored.distance, position.x, amount),
                interpolate(from.y * authored.distance, position.y, amount),
                interpolate(from.z * authored.distance, position.z, amount));
        out.updateCube();
        out.resize(
                interpolate(authored.width, width, sizeShare.to()),
                interpolate(authored.height, height, sizeShare.to()));
        out.divergence = interpolate(authored.divergence, 0, amount);
        out.lockDistance = 0;
    }

    /** Returns how far the override has taken over, 0 to 1: the larger of the position's share and the size's. */
    float share() {
        return Math.max(positionShare.to(), sizeShare.to());
    }

    private static double interpolate(double from, double to, double fraction) {
        return fraction == 1 ? to : from + fraction * (to - from);
    }
}

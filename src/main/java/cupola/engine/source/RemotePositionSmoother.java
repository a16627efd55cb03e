package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.geometry.Point;
import cupola.mix.RemoteOverride;
import cupola.scene.Pose;

/** Glides a source from its trajectory to where a remote control puts it, and back. Audio thread. */
final class RemotePositionSmoother {
    private static final double ARRIVED = 1e-5;

    private final Point goal = new Point();
    private final Point place = new Point();
    private final Ramp share;
    private final Ramp shaping;
    private final double pull;
    private RemoteOverride remoteOverride = RemoteOverride.NONE;
    private double width;
    private double height;

    RemotePositionSmoother(int rate) {
        share = new Ramp(2 * Smoothing.PARAMETER, rate);
        shaping = new Ramp(2 * Smoothing.PARAMETER, rate);
        pull = 1 - Math.exp(-Simd.BLOCK / (Smoothing.STEERING * rate));
    }

    void setTarget(RemoteOverride wanted, boolean atOnce) {
        if (wanted.placed()) {
            goal.setDirection(wanted.azimuth(), wanted.elevation());
            goal.set(goal.x * wanted.distance(), goal.y * wanted.distance(), goal.z * wanted.distance());
            if (share.to() == 0 || atOnce) {
                place.set(goal);
            }
        }
        if (wanted.shaped()) {
            remoteOverride = wanted;
            if (shaping.to() == 0 || atOnce) {
                width = wanted.width();
                height = wanted.height();
            }
        }
        share.setTarget(wanted.placed() ? 1 : 0, atOnce);
        shaping.setTarget(wanted.shaped() ? 1 : 0, atOnce);
    }

    /** Whether it has any say. */
    boolean isEngaged() {
        return share() > 0 || !share.isSettled() || !shaping.isSettled();
    }

    /** Moves on by a block and tells whether anything changed. */
    boolean advance(int frames) {
        boolean faded = share.advance(frames);
        faded |= shaping.advance(frames);
        double gap = Math.abs(goal.x - place.x)
                + Math.abs(goal.y - place.y)
                + Math.abs(goal.z - place.z)
                + (Math.abs(remoteOverride.width() - width) + Math.abs(remoteOverride.height() - height)) / 360;
        double step = gap < ARRIVED ? 1 : pull;
        place.set(toward(place.x, goal.x, step), toward(place.y, goal.y, step), toward(place.z, goal.z, step));
        width = toward(width, remoteOverride.width(), step);
        height = toward(height, remoteOverride.height(), step);
        return faded || gap > 0;
    }

    /** Gives the pose that sounds. */
    void steer(Pose authored, Pose out) {
        double amount = share.to();
        out.set(authored);
        Point from = authored.direction;
        out.distance = out.direction.setUnit(
                toward(from.x * authored.distance, place.x, amount),
                toward(from.y * authored.distance, place.y, amount),
                toward(from.z * authored.distance, place.z, amount));
        out.width = toward(authored.width, width, shaping.to());
        out.height = toward(authored.height, height, shaping.to());
        out.divergence = toward(authored.divergence, 0, amount);
        out.lockDistance = 0;
    }

    /** How much of the way it has taken over, 0 to 1. */
    float share() {
        return Math.max(share.to(), shaping.to());
    }

    private static double toward(double from, double to, double fraction) {
        return fraction == 1 ? to : from + fraction * (to - from);
    }
}

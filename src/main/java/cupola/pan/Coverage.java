package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.scene.Pose;
import java.util.Arrays;
import java.util.List;

/**
 * Predicts how a layout and a panner reproduce each direction for a listener, by Gerzon's energy vector. The window
 * draws its coverage map from this. It has panners of its own, belongs to one thread, and allocates.
 */
public final class Coverage {
    private final Layout layout;
    private final Panners panners;
    private final float[] gains;
    private final double[] delays;

    /**
     * What the listener is predicted to hear of one source.
     *
     * @param loudness the level in decibels, relative to unit power heard at the centre
     * @param energyVector the energy vector, whose length is at most 1
     * @param error the angle in degrees between the energy vector and the direction from the listener to the source
     */
    public record Reading(double loudness, Vec3 energyVector, double error) {
        /** Returns the source's apparent width in degrees. */
        public double blur() {
            return 2 * Math.toDegrees(Math.acos(Math.min(1, energyVector.length())));
        }
    }

    public Coverage(Layout layout) {
        this.layout = layout;
        panners = new Panners(layout);
        gains = panners.of(0).newGains();
        delays = new double[gains.length];
    }

    /** Returns the layout's array for wave field synthesis, and builds it on the first call. */
    public WfsArray array() {
        return panners.prepareArray();
    }

    /** Returns a reading for a point source in each direction, at the layout's radius. The listener is in metres. */
    public List<Reading> of(List<Vec3> directions, int pannerId, PanSettings settings, Vec3 listener) {
        double radius = layout.radius();
        return directions.stream()
                .map(direction -> of(gains(direction, pannerId, settings), direction.times(radius), listener))
                .toList();
    }

    /**
     * Returns the speaker gains of a point source in a direction, at the layout's radius. They are valid until the next
     * call. The id of the automatic panner stands for local DBAP here; {@link PannerChoice} resolves it for a piece.
     */
    public float[] gains(Vec3 direction, int pannerId, PanSettings settings) {
        panners.prepare(pannerId);
        if (settings.hull > 0) {
            panners.prepareHull();
        }
        PosePanner panner = panners.of(pannerId);
        Pose pose = new Pose();
        Point place = new Point();
        pose.direction.set(direction);
        panner.locate(pose, -1, settings, place);
        if (pannerId == Spatializer.WFS.ordinal()) {
            array().drive(place.x, place.y, gains, delays);
        } else if (pannerId == Spatializer.WFS_LIGHT.ordinal()) {
            Arrays.fill(gains, 0);
            array().driveLight(place.x, place.y, gains, delays);
        } else {
            panner.pan(pose, -1, settings, gains);
            panner.finish();
        }
        return gains;
    }

    /**
     * Returns the reading for given speaker gains, with the source and the listener in metres. The speakers are taken
     * to be equally loud at the centre, and to fall off with distance.
     */
    public Reading of(float[] speakerGains, Vec3 source, Vec3 listener) {
        double power = 1e-20;
        Vec3 sum = Vec3.ORIGIN;
        for (int speaker = 0; speaker < layout.speakers().size(); speaker++) {
            Vec3 position = layout.bus(speaker).position();
            Vec3 way = position.minus(listener);
            double gain = speakerGains[speaker] * Math.max(0.1, position.length()) / Math.max(0.1, way.length());
            power += gain * gain;
            sum = sum.plus(way.unit().times(gain * gain));
        }
        double cos = sum.unit().dot(source.minus(listener).unit());
        return new Reading(
                10 * Math.log10(power), sum.times(1 / power), Math.toDegrees(Math.acos(Math.clamp(cos, -1, 1))));
    }
}

package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.scene.Pose;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pans a whole {@link Pose} with any {@link Panner} of point sources. It fits the pose to the layout and applies
 * channel lock. It then renders divergence and spread as several virtual point sources, whose powers add.
 *
 * <p>An instance belongs to one thread, and panning does not allocate.
 */
final class VirtualSourcePanner extends PosePanner {
    /** The elevation of each mirrored pair of virtual sources, from the middle outward, as a share of the height. */
    private static final double[] RISES = {0, 1 / 3.0, -1 / 3.0, -1 / 3.0, 1 / 3.0, 0};

    /** What a {@link Panner} takes as a source's place. */
    enum Input {
        /** A position in metres, within the speakers' heights. */
        METRES,
        /** A unit vector. The panner deals with elevations beyond the speakers itself. */
        DIRECTION,
        /** A direction that is shortened, for a source inside the layout's radius, to its distance in radii. */
        UNIT_BALL
    }

    private final Panner panner;
    private final Input input;
    /** The panner that takes this one's place under {@link DbapLaw#LOCAL}, or null if the law does not concern it. */
    private final @Nullable VirtualSourcePanner underLocalLaw;

    private final Vec3[] directions;
    /** The speaker gains of each virtual source. */
    private final float[][] partials = new float[2 * RISES.length][];
    /** The summed power of the virtual sources that have been panned so far for the present pose. */
    private double totalPower;

    /** The horizontal unit vector to the right of a listener who faces the present pose. */
    private final Point right = new Point();

    private final Point virtual = new Point();
    private final Point virtualPlace = new Point();

    VirtualSourcePanner(Layout layout, Panner panner, Input input, @Nullable VirtualSourcePanner underLocalLaw) {
        super(layout);
        this.input = input;
        this.underLocalLaw = underLocalLaw;
        this.panner = panner;
        directions =
                layout.speakers().stream().map(one -> one.position().unit()).toArray(Vec3[]::new);
        Arrays.setAll(partials, _ -> newGains());
    }

    @Override
    public int tie(Pose pose, int bedTie, PanSettings settings) {
        if (underLocalLaw != null && settings.law == DbapLaw.LOCAL) {
            return underLocalLaw.tie(pose, bedTie, settings);
        }
        return bedTie < 0 && pose.lockDistance > 0 ? lockedSpeaker(pose, settings) : bedTie;
    }

    @Override
    public void finish() {
        panner.finish();
    }

    @Override
    public void pan(Pose pose, int direct, PanSettings settings, float[] gains) {
        if (underLocalLaw != null && settings.law == DbapLaw.LOCAL) {
            underLocalLaw.pan(pose, direct, settings, gains);
            return;
        }
        int speaker = locate(pose, direct, settings, virtualPlace);
        // Only DBAP in the natural mode pans by distance. In every other case a source is widened as it nears the
        // centre, where its direction would otherwise flip.
        double inward =
                pose.distance >= 1 || (settings.elevationMode == ElevationMode.NATURAL && input != Input.DIRECTION)
                        ? 0
                        : 1 - pose.distance;
        double width = pose.width + (360 - pose.width) * inward * inward * inward;
        double height = pose.height + (360 - pose.height) * inward * inward * inward;
        if (speaker >= 0) {
            Arrays.fill(gains, 0);
            gains[speaker] = 1;
        } else if (width == 0 && height == 0 && pose.divergence == 0) {
            panPlace(pose.direction, pose.distance, settings, gains);
        } else {
            Arrays.fill(gains, 0);
            totalPower = 0;
            right.setUnit(pose.direction.y, -pose.direction.x, 0);
            double side = pose.divergence / (1 + pose.divergence);
            panner.setVirtualSpacing(Math.toRadians(Math.max(width / partials.length, height / 3)));
            addSpread(pose, 0, width, height, 1 - 2 * side, settings, gains);
            addSpread(pose, pose.divergenceRange, width, height, side, settings, gains);
            addSpread(pose, -pose.divergenceRange, width, height, side, settings, gains);
            panner.setVirtualSpacing(0);
            // Ambisonic gains have signs, so the signed powers partly cancel. Scaling restores the power that was lost.
            double netPower = 1e-60;
            for (float power : gains) {
                netPower += Math.abs(power);
            }
            for (int i = 0; i < gains.length; i++) {
                gains[i] = Math.copySign((float) Math.sqrt(Math.abs(gains[i]) * totalPower / netPower), gains[i]);
            }
        }
    }

    /**
     * Adds the signed speaker powers of one copy of the source, spread over a width and height in degrees. The copy
     * lies {@code turn} degrees to the left of the pose, and has {@code share} of its power.
     */
    private void addSpread(
            Pose pose, double turn, double width, double height, double share, PanSettings settings, float[] powers) {
        if (share <= 0) {
            return;
        }
        int count = width == 0 && height == 0 ? 1 : partials.length;
        for (int i = 0; i < count; i++) {
            int pair = i / 2;
            double offset = width * (pair + 0.5) / count;
            panVirtual(pose, turn + (i % 2 == 0 ? offset : -offset), height * RISES[pair], settings, partials[i]);
        }
        panner.finish();
        float weight = (float) (share / count);
        for (int i = 0; i < count; i++) {
            float[] partial = partials[i];
            for (int speaker = 0; speaker < powers.length; speaker++) {
                powers[speaker] += weight * partial[speaker] * Math.abs(partial[speaker]);
                totalPower += weight * partial[speaker] * partial[speaker];
            }
        }
    }

    /** Pans one virtual source, at an azimuth and elevation in degrees as seen when facing the pose. */
    private void panVirtual(Pose pose, double azimuth, double elevation, PanSettings settings, float[] gains) {
        Point ahead = pose.direction;
        virtual.setDirection(azimuth, elevation);
        virtual.set(
                virtual.x * right.x + virtual.y * ahead.x + virtual.z * right.y * ahead.z,
                virtual.x * right.y + virtual.y * ahead.y - virtual.z * right.x * ahead.z,
                virtual.y * ahead.z + virtual.z * (right.x * ahead.y - right.y * ahead.x));
        fit.fit(virtual, pose.distance, settings.elevationMode, virtualPlace);
        panPlace(virtual, pose.distance, settings, gains);
    }

    /** Pans {@link #virtualPlace}, which must hold the position to which {@code direction} was fitted. */
    private void panPlace(Point direction, double distance, PanSettings settings, float[] gains) {
        boolean natural = settings.elevationMode == ElevationMode.NATURAL;
        if (input == Input.UNIT_BALL && natural) {
            double reach = Math.min(1, distance);
            virtualPlace.set(reach * direction.x, reach * direction.y, reach * direction.z);
        } else if (input != Input.METRES) {
            Point toward = natural ? direction : virtualPlace;
            virtualPlace.setUnit(toward.x, toward.y, toward.z);
        }
        panner.pan(virtualPlace, settings, gains);
    }

    /** Returns the nearest speaker within the pose's lock distance, or -1 if there is none. */
    private int lockedSpeaker(Pose pose, PanSettings settings) {
        int best = -1;
        double bound = pose.lockDistance * pose.lockDistance;
        for (int i = 0; i < directions.length; i++) {
            double dx = directions[i].x() - pose.direction.x * pose.distance;
            double dy = directions[i].y() - pose.direction.y * pose.distance;
            double dz = directions[i].z() - pose.direction.z * pose.distance;
            double squared = dx * dx + dy * dy + dz * dz;
            if (squared < bound - 1e-12 && !(panner.honoursZones() && settings.excluded.has(i))) {
                bound = squared;
                best = i;
            }
        }
        return best;
    }
}

package cupola.scene;

import cupola.geometry.Vec3;
import java.util.List;

/**
 * A region whose speakers must not play a source, as an ADM file's zoneExclusion gives it. It is immutable.
 *
 * @param name the file's name for the zone, or empty
 * @param limits the least and the greatest azimuth and then elevation, in degrees; or those of X, Y and Z
 */
public record Zone(String name, List<Double> limits) {
    /** Every limit is widened by this much, so that a speaker on an edge is inside. */
    private static final double TOLERANCE = 1e-6;

    private static final int CARTESIAN_LIMITS = 6;

    public Zone {
        limits = List.copyOf(limits);
    }

    public boolean isCartesian() {
        return limits.size() == CARTESIAN_LIMITS;
    }

    /** Returns true if the zone holds a direction, given both in degrees and as a unit vector. It does not allocate. */
    public boolean holds(double azimuth, double elevation, Vec3 unit) {
        if (isCartesian()) {
            return within(0, unit.x()) && within(1, unit.y()) && within(2, unit.z());
        }
        boolean atPole = Math.abs(elevation) > 90 - TOLERANCE;
        return within(1, elevation) && (atPole || isInArc(azimuth, limits.get(0), limits.get(1), TOLERANCE));
    }

    /**
     * Returns true if an azimuth lies in the arc that runs to the left from {@code from} to {@code to}, widened by a
     * tolerance. So -180 to 180 is the whole circle, and 150 to -150 is the 60 degrees at the back.
     */
    public static boolean isInArc(double azimuth, double from, double to, double tolerance) {
        double span = to - from;
        span -= 360 * (span > 360 ? Math.ceil(span / 360) - 1 : Math.min(0, Math.floor(span / 360)));
        double turn = azimuth - from + tolerance;
        return turn - 360 * Math.floor(turn / 360) <= span + 2 * tolerance;
    }

    private boolean within(int axis, double value) {
        return value >= limits.get(2 * axis) - TOLERANCE && value <= limits.get(2 * axis + 1) + TOLERANCE;
    }
}

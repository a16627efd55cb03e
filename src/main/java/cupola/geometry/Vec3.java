package cupola.geometry;

/**
 * An immutable point or direction, with x to the right, y to the front and z up. Its arithmetic allocates, so the audio
 * thread computes with a {@link Point} instead.
 */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ORIGIN = new Vec3(0, 0, 0);
    public static final Vec3 FRONT = new Vec3(0, 1, 0);
    public static final Vec3 UP = new Vec3(0, 0, 1);

    /**
     * Returns the point at an azimuth, elevation and distance. Angles are degrees, and azimuth is positive to the left.
     */
    public static Vec3 polar(double azimuth, double elevation, double distance) {
        double a = Math.toRadians(azimuth);
        double e = Math.toRadians(elevation);
        double level = distance * Math.cos(e);
        return new Vec3(-level * Math.sin(a), level * Math.cos(a), distance * Math.sin(e));
    }

    /** Returns the equivalent of an angle in the range -180 to 180 degrees. */
    public static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    /** Returns the azimuth in degrees, from -180 to 180 and positive to the left. */
    public double azimuth() {
        return Math.toDegrees(Math.atan2(-x, y + 0.0)) + 0.0;
    }

    /** Returns the elevation in degrees above the horizon. */
    public double elevation() {
        return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /**
     * Returns this vector scaled to length 1, or {@link #FRONT} if it is too short to have a direction or not finite.
     */
    public Vec3 unit() {
        double length = length();
        return length > 1e-8 && Double.isFinite(length) ? times(1 / length) : FRONT;
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** Returns this vector with left and right exchanged. */
    public Vec3 mirrored() {
        return new Vec3(-x, y, z);
    }

    /** Returns this vector rotated about a unit axis, by the right-hand rule. */
    public Vec3 rotated(Vec3 axis, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return times(cos).plus(axis.cross(this).times(sin)).plus(axis.times(axis.dot(this) * (1 - cos)));
    }
}

package cupola.geometry;

/**
 * A mutable vector, for code on the audio thread, which may not allocate a {@link Vec3}. The axes are the same: x to
 * the right, y to the front and z up. An instance belongs to one thread.
 */
public final class Point {
    public double x;
    public double y;
    public double z;

    public void set(double right, double front, double up) {
        x = right;
        y = front;
        z = up;
    }

    public void set(Vec3 other) {
        set(other.x(), other.y(), other.z());
    }

    public void set(Point other) {
        set(other.x, other.y, other.z);
    }

    /** Sets this to the unit vector at an azimuth and elevation in degrees. Azimuth is positive to the left. */
    public void setDirection(double azimuth, double elevation) {
        double a = Math.toRadians(azimuth);
        double e = Math.toRadians(elevation);
        double level = Math.cos(e);
        set(-level * Math.sin(a), level * Math.cos(a), Math.sin(e));
    }

    /**
     * Sets this to the given vector scaled to length 1, or to the front if that vector is too short to have a
     * direction. Returns the given vector's length.
     */
    public double setUnit(double right, double front, double up) {
        double length = Math.sqrt(right * right + front * front + up * up);
        if (length < 1e-6) {
            set(0, 1, 0);
        } else {
            double scale = 1 / length;
            set(right * scale, front * scale, up * scale);
        }
        return length;
    }

    /** Returns the azimuth in degrees, from -180 to 180 and positive to the left. */
    public double azimuth() {
        return Math.toDegrees(Math.atan2(-x, y + 0.0));
    }

    /** Returns the elevation in degrees above the horizon. */
    public double elevation() {
        return Math.toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
    }

    public Vec3 toVec3() {
        return new Vec3(x, y, z);
    }
}

package cupola.geometry;

/** A mutable vector, for code on the audio thread, which may not allocate a {@link Vec3}. */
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

    /** Sets a unit direction from degrees; azimuth is positive to the left. */
    public void setDirection(double azimuth, double elevation) {
        double a = Math.toRadians(azimuth);
        double e = Math.toRadians(elevation);
        double level = Math.cos(e);
        set(-level * Math.sin(a), level * Math.cos(a), Math.sin(e));
    }

    /** Sets the unit vector along the given one, or the front if that is too short, and returns the given length. */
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

    public Vec3 toVec3() {
        return new Vec3(x, y, z);
    }
}

package cupola.geometry;

/**
 * Interpolates between two unit vectors along a great circle (slerp). Between opposite vectors, where every way round
 * is equally short, it takes the way that the upstream renderer takes.
 *
 * <p>An instance is mutable and belongs to one thread. It never allocates, so the audio thread can reuse it.
 */
public final class Arc {
    /** The cosine above which the two ends count as parallel. Below its negative they count as opposite. */
    private static final double NEARLY_PARALLEL = 0.9995;
    /** The angle below which a Taylor series replaces the library's sine and cosine. */
    private static final double SMALL_RADIANS = 0.35;

    private double x;
    private double y;
    private double z;
    /**
     * With {@link #alongY} and {@link #alongZ}, the unit tangent at the start, which is at right angles to it. When the
     * ends are nearly parallel, it is the whole chord instead.
     */
    private double alongX;

    private double alongY;
    private double alongZ;
    /** The arc's length in radians, or 0 when the ends are nearly parallel and the chord is followed. */
    private double angle;

    /** Sets the arc to run from the unit vector a to the unit vector b. */
    public void set(double ax, double ay, double az, double bx, double by, double bz) {
        x = ax;
        y = ay;
        z = az;
        double cos = ax * bx + ay * by + az * bz;
        if (cos > NEARLY_PARALLEL) {
            angle = 0;
            setAlong(bx - ax, by - ay, bz - az);
        } else if (cos >= -NEARLY_PARALLEL) {
            angle = Math.acos(cos);
            setAlong(bx - cos * ax, by - cos * ay, bz - cos * az);
        } else {
            angle = Math.PI;
            if (Math.abs(ax) < 0.9) {
                setAlong(0, az, -ay);
            } else {
                setAlong(-az, 0, ax);
            }
        }
    }

    private void setAlong(double right, double front, double up) {
        double scale = angle == 0 ? 1 : 1 / Math.sqrt(right * right + front * front + up * up);
        alongX = scale * right;
        alongY = scale * front;
        alongZ = scale * up;
    }

    /** Writes the direction at a fraction of the way, from 0 to 1, into {@code out}. */
    public void at(double fraction, Point out) {
        double turn = fraction * angle;
        if (angle == 0) {
            out.setUnit(x + fraction * alongX, y + fraction * alongY, z + fraction * alongZ);
        } else if (turn < SMALL_RADIANS) {
            // Keyframes are mostly close together. At such small angles these series for the cosine and sine are exact
            // to 1e-11, and far cheaper than the library's functions.
            double square = turn * turn;
            double fourth = square * square;
            rotateStart(
                    1 - square / 2 + fourth * (1 / 24.0 - square * (1 / 720.0) + fourth * (1 / 40_320.0)),
                    turn
                            * (1
                                    - square * (1 / 6.0)
                                    + fourth * (1 / 120.0 - square * (1 / 5040.0) + fourth * (1 / 362_880.0))),
                    out);
        } else {
            rotateStart(Math.cos(turn), Math.sin(turn), out);
        }
    }

    private void rotateStart(double cos, double sin, Point out) {
        out.x = cos * x + sin * alongX;
        out.y = cos * y + sin * alongY;
        out.z = cos * z + sin * alongZ;
    }
}

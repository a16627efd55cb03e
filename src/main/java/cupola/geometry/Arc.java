package cupola.geometry;

/** The great-circle path between two unit vectors, with upstream's choice of way between opposites. No allocation. */
public final class Arc {
    private static final double NEARLY_PARALLEL = 0.9995;
    private static final double SMALL_RADIANS = 0.35;

    private double x;
    private double y;
    private double z;
    /** At right angles to the start, or the whole chord when the ends are nearly parallel. */
    private double alongX;

    private double alongY;
    private double alongZ;
    /** Radians; 0 when the chord is followed. */
    private double angle;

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

    /** Gives the direction at a fraction, 0 to 1, of the way. */
    public void at(double fraction, Point out) {
        double turn = fraction * angle;
        if (angle == 0) {
            out.setUnit(x + fraction * alongX, y + fraction * alongY, z + fraction * alongZ);
        } else if (turn < SMALL_RADIANS) {
            // Keys are mostly close together, where these series are exact to 1e-11 and far cheaper than the library.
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

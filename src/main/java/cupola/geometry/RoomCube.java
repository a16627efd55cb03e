package cupola.geometry;

/**
 * Converts between ADM's Cartesian coordinates and polar ones, by the mapping of ITU-R BS.2127. The Cartesian
 * coordinates describe a cube that stands for the room, from -1 to 1 on each axis. The mapping is not the geometric
 * one: a front corner of the cube lies at an azimuth of 30°, not 45°.
 */
public final class RoomCube {
    /**
     * The edges of the mapping's five sectors, clockwise from the front left corner and back to it. Each row holds an
     * azimuth in degrees, and the x and y of the cube that map to it.
     */
    private static final double[][] EDGES = {
        {30, -1, 1}, {0, 0, 1}, {-30, 1, 1}, {-110, 1, -1}, {-250, -1, -1}, {-330, -1, 1},
    };

    private RoomCube() {}

    /**
     * Writes the unit direction of a point in the cube into {@code direction}, and returns the point's distance, which
     * is 1 on the cube's surface. It does not allocate.
     */
    public static double toDirection(double x, double y, double z, Point direction) {
        double reach = Math.max(Math.abs(x), Math.abs(y));
        if (reach < 1e-10) {
            direction.setDirection(0, 90 * Math.signum(z));
            return Math.abs(z);
        }
        int sector = sectorOf(x, y);
        double[] left = EDGES[sector];
        double[] right = EDGES[sector + 1];
        double fraction = left[1] == right[1]
                ? (y / reach - left[2]) / (right[2] - left[2])
                : (x / reach - left[1]) / (right[1] - left[1]);
        double sin = Math.sin(fraction * Math.PI / 2);
        double pan = sin / (sin + Math.cos(fraction * Math.PI / 2));
        double middle = (left[0] + right[0]) / 2;
        double azimuth = middle + Math.toDegrees(Math.atan((2 * pan - 1) * tan(right[0] - middle)));
        double slope = Math.toDegrees(Math.atan(Math.abs(z) / reach));
        direction.setDirection(azimuth, Math.signum(z) * (slope <= 45 ? slope / 1.5 : 30 + (slope - 45) / 0.75));
        return Math.max(reach, Math.abs(z));
    }

    /** Returns the point in the cube for a direction in degrees and a distance. This inverts {@link #toDirection}. */
    public static Vec3 fromPolar(double azimuth, double elevation, double distance) {
        Point place = new Point();
        fromPolar(azimuth, elevation, distance, place);
        return place.toVec3();
    }

    /** Writes the point in the cube for a unit direction and a distance into {@code place}. It does not allocate. */
    public static void fromDirection(Point direction, double distance, Point place) {
        fromPolar(direction.azimuth(), direction.elevation(), distance, place);
    }

    private static void fromPolar(double azimuth, double elevation, double distance, Point place) {
        boolean low = Math.abs(elevation) <= 30;
        double reach = low ? distance : distance * tan(0.75 * (90 - Math.abs(elevation)));
        double z = distance * (low ? tan(1.5 * elevation) : Math.signum(elevation));
        double angle = Vec3.wrap(azimuth + 150) - 150;
        int sector = 0;
        while (sector < EDGES.length - 2 && angle < EDGES[sector + 1][0]) {
            sector++;
        }
        double[] left = EDGES[sector];
        double[] right = EDGES[sector + 1];
        double middle = (left[0] + right[0]) / 2;
        double pan = 0.5 + 0.5 * tan(angle - middle) / tan(right[0] - middle);
        double fraction = Math.atan2(pan, 1 - pan) / (Math.PI / 2);
        place.set(
                reach * (left[1] + fraction * (right[1] - left[1])),
                reach * (left[2] + fraction * (right[2] - left[2])),
                z);
    }

    /** Returns the row of {@link #EDGES} that holds the first edge of a point's sector. */
    private static int sectorOf(double x, double y) {
        if (Math.abs(y) >= Math.abs(x)) {
            if (y < 0) {
                return 3;
            }
            return x < 0 ? 0 : 1;
        }
        return x > 0 ? 2 : 4;
    }

    private static double tan(double degrees) {
        return Math.tan(Math.toRadians(degrees));
    }
}

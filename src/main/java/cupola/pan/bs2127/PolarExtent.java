package cupola.pan.bs2127;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The standard's panner for a polar source with a size or a distance. A wide source is a band with round ends and a
 * soft edge, and its gains are a weighted sum of those of a fixed grid of directions. A source grows as it comes nearer
 * than the speakers. An instance belongs to one thread, and panning does not allocate.
 */
final class PolarExtent {
    /** The grid: rows 5° apart in elevation, each with points about 5° apart. */
    private static final Vec3[] GRID = IntStream.rangeClosed(-18, 18)
            .boxed()
            .flatMap(row -> {
                int count = (int) Math.max(1, Math.round(72 * Math.cos(Math.toRadians(5.0 * row))));
                return IntStream.range(0, count).mapToObj(i -> Vec3.polar(360.0 * i / count, 5.0 * row, 1));
            })
            .toArray(Vec3[]::new);

    /** The width of the soft edge in degrees. A source of less than this size is also partly panned as a point. */
    private static final double EDGE = 10;

    private static final double NEGLIGIBLE = 1e-10;

    private final PolarPointPanner points;

    /** For each direction of the grid, the speakers that play it. */
    private final int[][] gridSpeakers = new int[GRID.length][];

    private final double[][] gridGains = new double[GRID.length][];
    private final double[] gains;

    /** The unit vector along the band, at right angles to the source's direction. */
    private final Point along = new Point();

    PolarExtent(PolarPointPanner points) {
        this.points = points;
        gains = new double[points.size()];
        Point direction = new Point();
        for (int i = 0; i < GRID.length; i++) {
            direction.set(GRID[i]);
            points.pan(direction, gains);
            gridSpeakers[i] = IntStream.range(0, gains.length)
                    .filter(speaker -> gains[speaker] > NEGLIGIBLE)
                    .toArray();
            gridGains[i] = IntStream.of(gridSpeakers[i])
                    .mapToDouble(speaker -> gains[speaker])
                    .toArray();
        }
    }

    /** Returns true if a panner has a region for every direction of the grid. */
    static boolean isCoveredBy(PolarPointPanner points) {
        Point direction = new Point();
        double[] gains = new double[points.size()];
        for (Vec3 point : GRID) {
            direction.set(point);
            if (!points.pan(direction, gains)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a share of the speaker powers of a source, whose width and height are in degrees, to {@code powers}. */
    void addPowers(Point direction, double distance, double width, double height, double share, double[] powers) {
        double seenWidth = seenFrom(width, distance);
        double seenHeight = seenFrom(height, distance);
        double spread = Math.min(1, Math.max(seenWidth, seenHeight) / EDGE);
        if (1 - spread > NEGLIGIBLE) {
            points.pan(direction, gains);
            Curves.addPowers(gains, share * (1 - spread), powers);
        }
        if (spread > NEGLIGIBLE) {
            spread(direction, Math.max(seenWidth, EDGE / 2), Math.max(seenHeight, EDGE / 2));
            Curves.addPowers(gains, share * spread, powers);
        }
    }

    /** Returns the angle that a source covers at a distance, given the one that it covers at distance 1. */
    private static double seenFrom(double angle, double distance) {
        if (distance == 1) {
            return angle;
        }
        double size = 0.2 + 0.8 * angle / 360;
        double seen = 4 * Math.toDegrees(Math.atan2(size, distance));
        double usual = 4 * Math.toDegrees(Math.atan2(size, 1));
        return seen < usual ? Curves.line(seen, 0, 0, usual, angle) : Curves.line(seen, usual, angle, 360, 360);
    }

    /** Writes the gains of a band into {@link #gains}, at unit power. */
    private void spread(Point ahead, double width, double height) {
        double elevation = ahead.elevation();
        double azimuth = Math.abs(elevation) > 90 - 1e-5 ? 0 : ahead.azimuth();
        if (height > width) {
            along.setDirection(azimuth, elevation + 90);
        } else {
            along.setDirection(azimuth - 90, 0);
        }
        double half = Math.max(width, height) / 2;
        double radius = Math.min(width, height) / 2;
        // A long, thin band is stretched, so that at 360° its round ends have met behind the listener.
        double stretched = half < 90 ? half : Curves.line(half, 90, 90, 180, 180 + radius);
        double toEnds = Math.toRadians(Curves.line(radius, 45, stretched, 90, half) - radius);
        double sin = Math.sin(toEnds);
        double cos = Math.cos(toEnds);
        double inside = Math.cos(Math.toRadians(radius));
        double outside = radius + EDGE >= 180 ? -2 : Math.cos(Math.toRadians(radius + EDGE));
        Arrays.fill(gains, 0);
        for (int i = 0; i < GRID.length; i++) {
            Vec3 point = GRID[i];
            double side = point.x() * along.x + point.y() * along.y + point.z() * along.z;
            double front = point.x() * ahead.x + point.y() * ahead.y + point.z() * ahead.z;
            double level = Math.sqrt(side * side + front * front);
            // The cosine of the angle to the nearest point on the band's middle line.
            double nearness = front >= cos * level ? level : Math.abs(side) * sin + front * cos;
            if (nearness > outside) {
                double weight = nearness >= inside
                        ? 1
                        : 1 - (Math.toDegrees(Math.acos(Math.max(-1, nearness))) - radius) / EDGE;
                for (int k = 0; k < gridSpeakers[i].length; k++) {
                    gains[gridSpeakers[i][k]] += weight * gridGains[i][k];
                }
            }
        }
        Curves.normalise(gains);
    }
}

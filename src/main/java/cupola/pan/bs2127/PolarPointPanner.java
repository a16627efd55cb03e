package cupola.pan.bs2127;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.pan.bs2127.Region.Corner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard's panner for a direction. It cuts the sphere into {@link Region}s, whose corners are the speakers and
 * some extra ones above and below the middle layer, which the speaker beneath or over them plays. Stereo is instead
 * panned on five speakers and folded down. An instance belongs to one thread, and panning does not allocate.
 */
final class PolarPointPanner {
    private static final List<List<String>> REGIONS = Tables.rows("regions");

    /** The elevation of the extra speakers of a layer that has no real ones, in degrees. */
    private static final double EXTRA_ELEVATION = 30;

    private final Region[] regions;
    private final Vec3[] directions;

    /** For stereo, the panner of 0+5+0, whose speakers are in the order L, R, C, Ls, Rs. Otherwise it is null. */
    private final @Nullable PolarPointPanner surround;

    private final double[] five = new double[5];
    private final int left;

    PolarPointPanner(StandardRoom room) {
        directions = room.directions.toArray(Vec3[]::new);
        surround = room.size() == 2 ? new PolarPointPanner(StandardRoom.nominal("0+5+0")) : null;
        left = room.indexOf("M+030");
        String screen =
                room.indexOf("M+SC") < 0 ? "" : screenAzimuth(room, "M+SC") + " -" + screenAzimuth(room, "M-SC");
        List<Region> all = new ArrayList<>();
        for (List<String> row : REGIONS) {
            if (row.get(0).equals(room.name()) && row.get(1).equals(screen)) {
                List<Corner> corners = Tables.words(row.get(3)).stream()
                        .map(name -> corner(room, name))
                        .toList();
                switch (row.get(2)) {
                    case "triplet" ->
                        all.add(new Region.Triplet(
                                corners.get(0), corners.get(1), corners.get(2).direction(), corners.subList(2, 3)));
                    case "quad" -> all.add(new Region.Quad(corners));
                    case "top" -> all.addAll(Region.Triplet.fan(corners, Vec3.UP));
                    default -> all.addAll(Region.Triplet.fan(corners, Vec3.UP.times(-1)));
                }
            }
        }
        regions = all.toArray(Region[]::new);
    }

    int size() {
        return directions.length;
    }

    /**
     * Writes the gains for a unit direction. They have unit power, except behind the listener in stereo. If no region
     * holds the direction, the nearest speaker plays it and this returns false.
     */
    boolean pan(Point direction, double[] gains) {
        if (surround != null) {
            surround.pan(direction, five);
            foldDown(gains);
            return true;
        }
        Arrays.fill(gains, 0);
        for (Region region : regions) {
            if (region.addWeights(direction, gains)) {
                Curves.normalise(gains);
                return true;
            }
        }
        int nearest = 0;
        for (int i = 1; i < directions.length; i++) {
            nearest = cosine(i, direction) > cosine(nearest, direction) ? i : nearest;
        }
        gains[nearest] = 1;
        return false;
    }

    private double cosine(int speaker, Point direction) {
        return directions[speaker].x() * direction.x
                + directions[speaker].y() * direction.y
                + directions[speaker].z() * direction.z;
    }

    /** Folds {@link #five} down to stereo, 3 dB lower for a source at the back. */
    private void foldDown(double[] gains) {
        gains[left] = five[0] + five[2] / Math.sqrt(3) + five[3] / Math.sqrt(2);
        gains[1 - left] = five[1] + five[2] / Math.sqrt(3) + five[4] / Math.sqrt(2);
        Curves.normalise(gains);
        double front = Math.max(five[2], Math.max(five[0], five[1]));
        double back = Math.max(five[3], five[4]);
        double level = Math.pow(0.5, 0.5 * back / (front + back));
        gains[0] *= level;
        gains[1] *= level;
    }

    /** Returns the azimuth by which a screen speaker's regions are chosen: inside the front pair, or outside it. */
    private static int screenAzimuth(StandardRoom room, String label) {
        return Math.abs(room.directions.get(room.indexOf(label)).azimuth()) > 30 ? 45 : 15;
    }

    /**
     * Returns a corner by its name in the table: a label, which {@code /up} or {@code /down} follows for an extra one.
     */
    private static Corner corner(StandardRoom room, String name) {
        int speaker = room.indexOf(name.replaceFirst("/.*", ""));
        Vec3 real = room.directions.get(speaker);
        if (!name.contains("/")) {
            return new Corner(real, speaker);
        }
        int side = name.endsWith("/up") ? 1 : -1;
        double elevation = IntStream.range(0, room.size())
                .filter(i -> side * room.slots.get(i).elevation() > 10
                        && side * room.slots.get(i).elevation() < 70)
                .mapToDouble(i -> room.directions.get(i).elevation())
                .average()
                .orElse(side * EXTRA_ELEVATION);
        return new Corner(Vec3.polar(real.azimuth(), elevation, 1), speaker);
    }
}

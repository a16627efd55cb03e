package cupola.engine.monitor;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.pan.WfsArray;
import java.util.Arrays;

/**
 * The level and the delay with which each bus's sound reaches a seat, in the open air. The room is taken to be tuned
 * for its centre, where all speakers are equally loud and arrive together. Wave field synthesis is the exception, since
 * it counts on the speakers' true distances. The paths are immutable.
 */
final class SeatPaths {
    /** A speaker gets no louder once it is nearer than this share of its distance from the centre, which is 12 dB. */
    private static final double NEAREST = 0.25;

    /** No speaker is heard more than this many seconds after the first, which is 200 m. */
    private static final double LONGEST_SECONDS = 0.6;

    /** Each bus's linear gain. */
    final double[] gains;

    /** Each bus's delay in seconds, counted from the first arrival. */
    final double[] seconds;

    /** Finds the paths to a seat, in metres. If {@code waveField}, the room is not taken to be tuned. */
    SeatPaths(Layout layout, Vec3 seat, boolean waveField) {
        gains = new double[layout.busCount()];
        double[] metres = new double[gains.length];
        double radius = layout.radius();
        for (int bus = 0; bus < gains.length; bus++) {
            Vec3 position = layout.bus(bus).position();
            double tunedFor = waveField ? radius : position.length();
            // A subwoofer with no position is heard the same everywhere.
            boolean placed = position.length() > 1e-6;
            double distance = placed ? position.minus(seat).length() : tunedFor;
            gains[bus] = placed ? tunedFor / Math.max(distance, NEAREST * tunedFor) : 1;
            metres[bus] = distance - tunedFor;
        }
        double first = Arrays.stream(metres).min().orElse(0);
        double longest = longestSeconds(layout);
        seconds = Arrays.stream(metres)
                .map(way -> Math.min(longest, (way - first) / WfsArray.SPEED_OF_SOUND))
                .toArray();
    }

    /** Returns the longest delay that any seat can give in a layout. */
    static double longestSeconds(Layout layout) {
        double extent = layout.buses().stream()
                .mapToDouble(speaker -> speaker.position().length())
                .max()
                .orElse(0);
        return Math.min(LONGEST_SECONDS, 3 * extent / WfsArray.SPEED_OF_SOUND);
    }
}

package cupola.pan.bs2127;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.scene.Pose;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the speaker onto which channel lock moves a source. It belongs to one thread, and does not allocate. */
final class ChannelLock {
    /** Distances that differ by less than this are equal. */
    private static final double TOLERANCE = 1e-5;

    private final Vec3[] directions;
    private final Vec3[] roomPositions;

    /** The speakers in the order in which they win a tie: nearest the horizon, lowest, nearest the front, rightmost. */
    private final int[] preferred;

    private final double[] scores;

    ChannelLock(StandardRoom room) {
        directions = room.directions.toArray(Vec3[]::new);
        roomPositions = room.roomPositions();
        scores = new double[room.size()];
        // The angles are rounded, so that the order of mirrored speakers does not depend on their last bits.
        ToDoubleFunction<Integer> elevation = i -> Math.rint(directions[i].elevation() * 1e6) + 0.0;
        ToDoubleFunction<Integer> azimuth = i -> Math.rint(directions[i].azimuth() * 1e6) + 0.0;
        preferred = IntStream.range(0, room.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> Math.abs(elevation.applyAsDouble(i)))
                        .thenComparingDouble(elevation)
                        .thenComparingDouble(i -> Math.abs(azimuth.applyAsDouble(i)))
                        .thenComparingDouble(azimuth))
                .mapToInt(i -> i)
                .toArray();
    }

    /**
     * Returns the speaker for a pose, or -1 if none is within its lock distance. Excluded speakers have their bits set.
     */
    int speakerFor(Pose pose, int excluded) {
        Point place = pose.cartesian ? pose.cube : pose.direction;
        double scale = pose.cartesian ? 1 : pose.distance;
        double least = Double.POSITIVE_INFINITY;
        Arrays.fill(scores, Double.POSITIVE_INFINITY);
        for (int i = 0; i < scores.length; i++) {
            Vec3 speaker = pose.cartesian ? roomPositions[i] : directions[i];
            double x = scale * place.x - speaker.x();
            double y = scale * place.y - speaker.y();
            double z = scale * place.z - speaker.z();
            double distance = Math.sqrt(x * x + y * y + z * z);
            if (((excluded >> i) & 1) == 0 && distance < pose.lockDistance + TOLERANCE) {
                // A Cartesian source would rather move sideways than leave its row or its plane.
                scores[i] = pose.cartesian ? Math.sqrt(x * x / 16 + 4 * y * y + 32 * z * z) : distance;
                least = Math.min(least, scores[i]);
            }
        }
        for (int speaker : preferred) {
            if (scores[speaker] < least + TOLERANCE) {
                return speaker;
            }
        }
        return -1;
    }
}

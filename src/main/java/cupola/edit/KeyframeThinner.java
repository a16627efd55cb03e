package cupola.edit;

import cupola.scene.Keyframe;
import cupola.scene.Lane;
import java.util.ArrayList;
import java.util.List;

/**
 * Reduces a densely sampled gesture or figure to a few keyframes, by the Ramer-Douglas-Peucker algorithm. It leaves out
 * every sample that linear interpolation between the remaining ones reproduces closely enough.
 */
public final class KeyframeThinner {
    /** The error allowed in an angle. It is under half a degree, with room for what lies between the samples. */
    private static final double TOLERANCE_DEGREES = 0.4;

    /** The error allowed in a distance, as a share of the layout's radius, and in a gain, as a share of that gain. */
    private static final double TOLERANCE_SHARE = 0.01;
    /** A run of more samples than this is split in the middle, not at its worst sample, which bounds the work. */
    private static final int LONGEST_RUN = 2048;

    private KeyframeThinner() {}

    /**
     * Returns the samples that are needed for one lane's values, always including the first and the last. There must be
     * at least one sample, they must be in time order, and their positions must be polar.
     */
    public static List<Keyframe> thin(List<Keyframe> samples, Lane lane) {
        List<Keyframe> kept = new ArrayList<>(List.of(samples.getFirst()));
        if (samples.size() > 1) {
            simplify(samples, 0, samples.size() - 1, lane, kept);
        }
        return kept;
    }

    /** Adds to {@code kept} the samples that are needed after index {@code first}, up to and including {@code last}. */
    private static void simplify(List<Keyframe> samples, int first, int last, Lane lane, List<Keyframe> kept) {
        int split = -1;
        double worst = 1;
        for (int i = first + 1; i < last; i++) {
            Keyframe sample = samples.get(i);
            double error = error(samples.get(first).toward(samples.get(last), sample.time()), sample, lane);
            if (error > worst) {
                worst = error;
                split = i;
            }
        }
        if (split < 0) {
            kept.add(samples.get(last));
            return;
        }
        split = last - first > LONGEST_RUN ? (first + last) / 2 : split;
        simplify(samples, first, split, lane, kept);
        simplify(samples, split, last, lane, kept);
    }

    /** Returns how far a sample is from the interpolated keyframe, in tolerances, so that above 1 is too far. */
    private static double error(Keyframe line, Keyframe sample, Lane lane) {
        return switch (lane) {
            case POSITION ->
                Math.max(
                        Math.toDegrees(line.position()
                                        .toDirection()
                                        .minus(sample.position().toDirection())
                                        .length())
                                / TOLERANCE_DEGREES,
                        Math.abs(line.position().c() - sample.position().c()) / TOLERANCE_SHARE);
            case SPREAD -> Math.abs(line.shape().width() - sample.shape().width()) / TOLERANCE_DEGREES;
            case GAIN ->
                Math.abs(line.gain() - sample.gain()) / (TOLERANCE_SHARE * Math.max(0.01, Math.abs(sample.gain())));
        };
    }
}

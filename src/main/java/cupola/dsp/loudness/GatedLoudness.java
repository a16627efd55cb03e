package cupola.dsp.loudness;

import java.util.Arrays;

/** Turns the weighted power of all channels, in steps of 100 ms, into loudness. An instance belongs to one thread. */
public final class GatedLoudness {
    /** The absolute gate, in LUFS. Quieter blocks do not count towards the integrated loudness. */
    private static final double GATE = -70;

    private static final int BINS_PER_UNIT = 100;
    private static final int STEPS_PER_BLOCK = 4;

    /** The mean squares of the last 3 s, newest first. */
    private final double[] steps = new double[30];

    /** A histogram of the 400 ms blocks by their loudness, which keeps the memory from growing with time. */
    private final long[] counts = new long[100 * BINS_PER_UNIT];

    /** The summed power of the blocks in each bin of {@link #counts}. */
    private final double[] powers = new double[counts.length];

    private long stepCount;

    /** Adds the next 100 ms, as the sum of each channel's K-weighted mean square times its weight. */
    public void addStep(double power) {
        System.arraycopy(steps, 0, steps, 1, steps.length - 1);
        steps[0] = power;
        if (++stepCount >= STEPS_PER_BLOCK && momentary() > GATE) {
            int bin = Math.min(counts.length - 1, (int) ((momentary() - GATE) * BINS_PER_UNIT));
            counts[bin]++;
            powers[bin] += power(STEPS_PER_BLOCK);
        }
    }

    /** Returns the loudness of the last 400 ms, in LUFS. */
    public double momentary() {
        return loudness(power(STEPS_PER_BLOCK));
    }

    /** Returns the loudness of the last 3 s, in LUFS. */
    public double shortTerm() {
        return loudness(power(steps.length));
    }

    /** Returns the gated loudness of all steps so far, in LUFS. It is negative infinity if none passed the gate. */
    public double integrated() {
        return above(above(GATE) - 10);
    }

    /** Returns the loudness of all the 400 ms blocks that are louder than a gate, both in LUFS. */
    private double above(double gate) {
        int first = (int) Math.clamp((gate - GATE) * BINS_PER_UNIT, 0, counts.length);
        return loudness(Arrays.stream(powers, first, powers.length).sum()
                / Math.max(1, Arrays.stream(counts, first, counts.length).sum()));
    }

    /** Returns the mean square of the last {@code count} steps. */
    private double power(int count) {
        return Arrays.stream(steps, 0, count).sum() / count;
    }

    private static double loudness(double power) {
        return -0.691 + 10 * Math.log10(power);
    }
}

package cupola.dsp;

import java.util.Arrays;

/**
 * Measures the loudness and true peak of two channels, as ITU-R BS.1770 defines them. An instance belongs to one
 * thread. It allocates, so that must not be the audio thread.
 */
public final class LoudnessMeter {
    /** The absolute gate, in LUFS. Quieter blocks do not count towards the integrated loudness. */
    private static final double GATE = -70;

    private static final int BINS_PER_UNIT = 100;
    private static final int TAPS = 32;
    private static final int OVERSAMPLING = 4;

    /** A bound on how far the signal between samples can exceed them: more than any phase's summed tap magnitudes. */
    private static final float MAX_OVERSHOOT = 3;

    /** The two biquads of the K-weighting, each as b0, b1, b2, a1 and a2. */
    private final double[][] sections;

    private final double[][] states = new double[4][2];

    /** The filters that interpolate between samples for the true peak, one for each position. */
    private final float[][] phases = new float[OVERSAMPLING - 1][TAPS];

    /** Each channel's latest samples, stored twice over so that they always lie in one run. */
    private final float[][] recent = new float[2][2 * TAPS];

    private final FilterKernel filter = new FilterKernel();

    /** The mean squares of the last 3 s, in steps of 100 ms, newest first. */
    private final double[] steps = new double[30];

    /** A histogram of the 400 ms blocks by their loudness, which keeps the memory from growing with time. */
    private final long[] counts = new long[100 * BINS_PER_UNIT];

    /** The summed power of the blocks in each bin of {@link #counts}. */
    private final double[] powers = new double[counts.length];

    /** For each channel, how many samples in a row have been too quiet to make a new true peak. */
    private final int[] quietFor = new int[2];

    private final int stepFrames;
    private double sum;
    private long frames;
    private float peak;

    /**
     * Creates a meter for a sample rate. The K-weighting is the standard's at 48 kHz, and is derived from analogue
     * prototypes so that it suits any rate.
     */
    public LoudnessMeter(int rate) {
        stepFrames = rate / 10;
        double k = Math.tan(Math.PI * 1681.974450955533 / rate);
        double kq = k / 0.7071752369554196;
        double high = Math.pow(10, 3.999843853973347 / 20);
        double band = Math.pow(high, 0.4996667741545416);
        double a = 1 + kq + k * k;
        double low = Math.tan(Math.PI * 38.13547087602444 / rate);
        double lowQ = low / 0.5003270373238773;
        double b = 1 + lowQ + low * low;
        sections = new double[][] {
            {
                (high + band * kq + k * k) / a,
                2 * (k * k - high) / a,
                (high - band * kq + k * k) / a,
                2 * (k * k - 1) / a,
                (1 - kq + k * k) / a
            },
            {1, -2, 1, 2 * (low * low - 1) / b, (1 - lowQ + low * low) / b}
        };
        for (int phase = 0; phase < phases.length; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double angle = Math.PI * (tap + 1 - TAPS / 2.0 - (phase + 1.0) / OVERSAMPLING);
                phases[phase][tap] = (float) (Math.sin(angle) / angle * (0.5 + 0.5 * Math.cos(2 * angle / TAPS)));
            }
        }
    }

    /** Measures one more frame. */
    public void add(float left, float right) {
        sum += weighted(0, left) + weighted(1, right);
        if (++frames % stepFrames == 0) {
            System.arraycopy(steps, 0, steps, 1, steps.length - 1);
            steps[0] = sum / stepFrames;
            sum = 0;
            if (frames >= 4L * stepFrames && momentary() > GATE) {
                int bin = Math.min(counts.length - 1, (int) ((momentary() - GATE) * BINS_PER_UNIT));
                counts[bin]++;
                powers[bin] += power(4);
            }
        }
    }

    /** Returns the loudness of the last 400 ms, in LUFS. */
    public double momentary() {
        return loudness(power(4));
    }

    /** Returns the loudness of the last 3 s, in LUFS. */
    public double shortTerm() {
        return loudness(power(steps.length));
    }

    /** Returns the gated loudness of all frames so far, in LUFS. It is negative infinity if none passed the gate. */
    public double integrated() {
        return gatedLoudness(gatedLoudness(GATE) - 10);
    }

    /** Returns the highest true peak so far, in dBTP. */
    public double truePeak() {
        return 20 * Math.log10(peak);
    }

    /** Returns the loudness of all the 400 ms blocks that are louder than a gate, both in LUFS. */
    private double gatedLoudness(double gate) {
        int first = (int) Math.clamp((gate - GATE) * BINS_PER_UNIT, 0, counts.length);
        return loudness(Arrays.stream(powers, first, powers.length).sum()
                / Math.max(1, Arrays.stream(counts, first, counts.length).sum()));
    }

    /** Updates the true peak with a sample, and returns the square of the K-weighted sample. */
    private double weighted(int channel, float sample) {
        int at = (int) (frames % TAPS);
        recent[channel][at] = sample;
        recent[channel][at + TAPS] = sample;
        peak = Math.max(peak, Math.abs(sample));
        // Between samples this quiet there can be no new peak.
        quietFor[channel] = Math.abs(sample) * MAX_OVERSHOOT <= peak ? Math.min(TAPS, quietFor[channel] + 1) : 0;
        for (int phase = 0; phase < phases.length && quietFor[channel] < TAPS; phase++) {
            peak = Math.max(peak, Math.abs(filter.apply(phases[phase], recent[channel], at + 1)));
        }
        // The offset keeps silence from decaying into denormal numbers, and the high-pass takes it out.
        double value = sample + 1e-20;
        for (int i = 0; i < sections.length; i++) {
            double[] c = sections[i];
            double[] state = states[2 * channel + i];
            double out = c[0] * value + state[0];
            state[0] = c[1] * value - c[3] * out + state[1];
            state[1] = c[2] * value - c[4] * out;
            value = out;
        }
        return value * value;
    }

    /** Returns the mean square of the last {@code count} steps. */
    private double power(int count) {
        return Arrays.stream(steps, 0, count).sum() / count;
    }

    /** Converts a K-weighted mean square to LUFS. */
    private static double loudness(double power) {
        return -0.691 + 10 * Math.log10(power);
    }
}

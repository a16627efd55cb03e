package cupola.dsp;

import java.util.Arrays;

/** Loudness and true peak of two channels, by ITU-R BS.1770. Levels are LUFS or dBTP. One thread. */
public final class LoudnessMeter {
    private static final double GATE = -70;
    private static final int BINS_PER_UNIT = 100;
    private static final int TAPS = 32;
    private static final int OVERSAMPLING = 4;
    /** Above the summed magnitudes of any phase's taps. */
    private static final float MAX_OVERSHOOT = 3;

    private final double[][] sections;
    private final double[][] states = new double[4][2];
    private final float[][] phases = new float[OVERSAMPLING - 1][TAPS];
    private final float[][] recent = new float[2][2 * TAPS];
    private final FilterKernel filter = new FilterKernel();
    /** The mean squares of the last 3 s, in steps of 100 ms. */
    private final double[] steps = new double[30];
    /** The 400 ms blocks by their loudness, so that memory does not grow: how many, and their summed power. */
    private final long[] counts = new long[100 * BINS_PER_UNIT];

    private final double[] powers = new double[counts.length];
    private final int[] quietFor = new int[2];
    private final int stepFrames;
    private double sum;
    private long frames;
    private float peak;

    /** The K-weighting is that of the standard at 48 kHz, from analogue prototypes so that it suits any rate. */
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

    public double momentary() {
        return loudness(power(4));
    }

    public double shortTerm() {
        return loudness(power(steps.length));
    }

    public double integrated() {
        return gatedLoudness(gatedLoudness(GATE) - 10);
    }

    public double truePeak() {
        return 20 * Math.log10(peak);
    }

    private double gatedLoudness(double gate) {
        int first = (int) Math.clamp((gate - GATE) * BINS_PER_UNIT, 0, counts.length);
        return loudness(Arrays.stream(powers, first, powers.length).sum()
                / Math.max(1, Arrays.stream(counts, first, counts.length).sum()));
    }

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

    private double power(int count) {
        return Arrays.stream(steps, 0, count).sum() / count;
    }

    private static double loudness(double power) {
        return -0.691 + 10 * Math.log10(power);
    }
}

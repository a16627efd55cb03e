package cupola.dsp.loudness;

/**
 * The K-weighting filter for one channel. It is the standard's at 48 kHz, and is derived from analogue prototypes so
 * that it suits any rate. An instance belongs to one thread.
 */
public final class KWeighting {
    /** The two biquads, each as b0, b1, b2, a1 and a2. */
    private final double[] shelf;

    private final double[] highPass;
    private final double[] state = new double[4];

    public KWeighting(int rate) {
        double k = Math.tan(Math.PI * 1681.974450955533 / rate);
        double kq = k / 0.7071752369554196;
        double high = Math.pow(10, 3.999843853973347 / 20);
        double band = Math.pow(high, 0.4996667741545416);
        double a = 1 + kq + k * k;
        shelf = new double[] {
            (high + band * kq + k * k) / a,
            2 * (k * k - high) / a,
            (high - band * kq + k * k) / a,
            2 * (k * k - 1) / a,
            (1 - kq + k * k) / a
        };
        double low = Math.tan(Math.PI * 38.13547087602444 / rate);
        double lowQ = low / 0.5003270373238773;
        double b = 1 + lowQ + low * low;
        highPass = new double[] {1, -2, 1, 2 * (low * low - 1) / b, (1 - lowQ + low * low) / b};
    }

    /** Filters the next sample, and returns the square of the result. */
    public double square(float sample) {
        // The offset keeps silence from decaying into denormal numbers, and the high-pass takes it out.
        double value = filter(highPass, 2, filter(shelf, 0, sample + 1e-20));
        return value * value;
    }

    private double filter(double[] section, int at, double value) {
        double out = section[0] * value + state[at];
        state[at] = section[1] * value - section[3] * out + state[at + 1];
        state[at + 1] = section[2] * value - section[4] * out;
        return out;
    }
}

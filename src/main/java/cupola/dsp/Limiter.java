package cupola.dsp;

/**
 * A soft clipper, with no memory and no delay. It leaves magnitudes up to 0.9 untouched, and bends larger ones smoothly
 * towards 1. It has no state, so any thread may use it.
 */
public final class Limiter {
    /** The largest magnitude that passes unchanged. */
    public static final float THRESHOLD = 0.9f;

    private static final float KNEE = 1 - THRESHOLD;

    private Limiter() {}

    /** Returns a sample after limiting, or 0 if it is not finite. */
    public static float limit(float sample) {
        float over = Math.abs(sample) - THRESHOLD;
        if (over <= 0) {
            return sample;
        }
        return Float.isFinite(sample) ? Math.copySign(1 - KNEE * KNEE / (KNEE + over), sample) : 0;
    }

    /** Returns how many decibels the limiter took off a sample that came out with the magnitude {@code limited}. */
    public static double reduction(float limited) {
        return limited <= THRESHOLD
                ? 0
                : 20 * Math.log10((THRESHOLD - KNEE + KNEE * KNEE / Math.max(1e-7, 1.0 - limited)) / limited);
    }

    /** Limits one row in place and returns how many of its samples were not finite. */
    public static int limit(float[] samples, int at) {
        int faults = 0;
        for (int i = at; i < at + Simd.BLOCK; i++) {
            faults += Float.isFinite(samples[i]) ? 0 : 1;
            samples[i] = limit(samples[i]);
        }
        return faults;
    }
}

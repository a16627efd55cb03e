package cupola.dsp;

/** A soft knee without memory or delay: untouched up to 0.9, then bending smoothly toward 1. */
public final class Limiter {
    public static final float THRESHOLD = 0.9f;
    private static final float KNEE = 1 - THRESHOLD;

    private Limiter() {}

    /** A sample that is not finite becomes silence. */
    public static float limit(float sample) {
        float over = Math.abs(sample) - THRESHOLD;
        if (over <= 0) {
            return sample;
        }
        return Float.isFinite(sample) ? Math.copySign(1 - KNEE * KNEE / (KNEE + over), sample) : 0;
    }

    /** The decibels that were taken off a sample which came out at this magnitude. */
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

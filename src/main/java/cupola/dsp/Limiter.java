package cupola.dsp;

import java.util.Arrays;

/**
 * Computes the gain of a peak limiter that looks one block ahead. Its user holds each block back until the next one has
 * been rendered, calls {@link #lookAhead} for that next block, and then scales the held block by a gain that ramps from
 * {@link #from} to {@link #to}. Only the audio thread uses an instance.
 *
 * <p>The gain at a point of the control grid is low enough for the blocks on both sides of it, so no sample on the
 * straight line between two points passes the ceiling. A low gain is held for longer than a cycle of the lowest tone,
 * which is therefore scaled and not reshaped. It then rises at a fixed rate to exactly 1.
 */
public final class Limiter {
    private static final double HOLD_SECONDS = 0.05;
    private static final double RELEASE_DB_PER_SECOND = 40;

    /** The release starts from at least this gain, so that it ends within seconds however large a peak was. */
    private static final float LOWEST_RELEASED = 1e-6f;

    /** A ring with the highest gain that each of the latest blocks allows. */
    private final float[] allowed;

    /** The factor by which the gain may rise in one block. */
    private final float release;

    private int newest;
    private float from = 1;
    private float to = 1;

    public Limiter(int rate) {
        allowed = new float[2 + (int) (HOLD_SECONDS * rate / Simd.BLOCK)];
        Arrays.fill(allowed, 1);
        release = (float) Math.pow(10, RELEASE_DB_PER_SECOND / 20 * Simd.BLOCK / rate);
    }

    /** Returns the largest float that does not pass a level in dBFS. A level above full scale counts as full scale. */
    public static float ceiling(double decibels) {
        double exact = Math.pow(10, Math.min(0, decibels) / 20);
        float nearest = (float) exact;
        return nearest > exact ? Math.nextDown(nearest) : nearest;
    }

    /** Returns the highest ceiling, at most the given one, that is a whole number of an integer format's steps. */
    public static float onStep(float ceiling, int bits) {
        int fullScale = 1 << (bits - 1);
        return (float) Math.floor(ceiling * fullScale) / fullScale;
    }

    /** Returns by how many decibels a linear gain lowers a signal. */
    public static float reductionDb(float gain) {
        return gain >= 1 ? 0 : (float) (-20 * Math.log10(Math.max(gain, Float.MIN_NORMAL)));
    }

    /** Replaces the samples of a row that are not finite with silence, and returns how many there were. */
    public static int silenceNonFinite(float[] samples, int at) {
        int faults = 0;
        for (int i = at; i < at + Simd.BLOCK; i++) {
            if (!Float.isFinite(samples[i])) {
                samples[i] = 0;
                faults++;
            }
        }
        return faults;
    }

    /** Returns a row's peak, after replacing any samples that are not finite with silence. */
    public static float finitePeak(float[] samples, int at) {
        float peak = RowKernel.peak(samples, at);
        if (Float.isFinite(peak)) {
            return peak;
        }
        silenceNonFinite(samples, at);
        return RowKernel.peak(samples, at);
    }

    /** Takes the finite peak and the ceiling of the block after the held one, and sets the held block's gains. */
    public void lookAhead(float peak, float ceiling) {
        from = to;
        if (peak <= ceiling && to == 1) {
            // A gain of 1 means that every block in the ring allows 1, so the ring need not move.
            return;
        }
        newest = (newest + 1) % allowed.length;
        allowed[newest] = peak > ceiling ? ceiling / peak : 1;
        to = Math.min(1, Math.max(to, LOWEST_RELEASED) * release);
        for (float gain : allowed) {
            to = Math.min(to, gain);
        }
    }

    /** Returns the gain at the start of the held block. */
    public float from() {
        return from;
    }

    /** Returns the gain at the end of the held block. */
    public float to() {
        return to;
    }
}

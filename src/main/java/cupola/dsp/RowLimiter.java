package cupola.dsp;

/**
 * A {@link Limiter} for some rows that share one gain, with the delay of one full block that it needs. For each block,
 * fill {@link #input} and call {@link #process}. Only the audio thread uses it.
 */
public final class RowLimiter {
    private final Limiter limiter;
    private final float[] ramp = new float[Simd.BLOCK];
    private float[] input;
    private float[] held;
    private float heldCeiling = 1;

    public RowLimiter(int rows, int rate) {
        limiter = new Limiter(rate);
        input = new float[rows * Simd.BLOCK];
        held = new float[rows * Simd.BLOCK];
        for (int i = 0; i < ramp.length; i++) {
            ramp[i] = (float) i / ramp.length;
        }
    }

    /** Returns the rows to overwrite with the next block. It is another array after each {@link #process}. */
    public float[] input() {
        return input;
    }

    /**
     * Takes the block in {@link #input}, which must not pass a linear ceiling, and returns the block before it,
     * limited. The first result is silence. Each result is valid until the input is next written.
     */
    public float[] process(float ceiling) {
        float peak = 0;
        for (int at = 0; at < input.length; at += Simd.BLOCK) {
            peak = Math.max(peak, Limiter.finitePeak(input, at));
        }
        limiter.lookAhead(peak, ceiling);
        float[] out = held;
        for (int at = 0; at < out.length && Math.min(limiter.from(), limiter.to()) < 1; at += Simd.BLOCK) {
            RowKernel.scaleWithin(out, at, limiter.from(), limiter.to(), ramp, heldCeiling);
        }
        held = input;
        heldCeiling = ceiling;
        input = out;
        return out;
    }
}

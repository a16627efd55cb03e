package cupola.dsp;

import static cupola.dsp.Simd.BLOCK;
import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Vectorised operations on one row of {@link Simd#BLOCK} frames. They always process the whole row, even in a short
 * block. The class has no state.
 *
 * <p>A ramped gain goes between the values {@code from} and {@code to}. The array {@code ramp} holds, for each frame,
 * how far the gain has moved on that way, 0 to 1.
 */
public final class RowKernel {
    private RowKernel() {}

    /** Overwrites the row at {@code outAt} with the row at {@code at} times a ramped gain. They may be the same row. */
    public static void scale(float[] in, int at, float from, float to, float[] ramp, float[] out, int outAt) {
        FloatVector first = all(from);
        FloatVector change = all(to - from);
        for (int i = 0; i < BLOCK; i += LANES) {
            load(in, at + i).mul(fma(load(ramp, i), change, first)).intoArray(out, outAt + i);
        }
    }

    /** Adds the row at {@code at}, times a ramped gain, to the row at {@code outAt}. */
    public static void add(float[] in, int at, float from, float to, float[] ramp, float[] out, int outAt) {
        FloatVector first = all(from);
        FloatVector change = all(to - from);
        for (int i = 0; i < BLOCK; i += LANES) {
            fma(load(in, at + i), fma(load(ramp, i), change, first), load(out, outAt + i))
                    .intoArray(out, outAt + i);
        }
    }

    /**
     * Returns a row's largest magnitude, which is not finite if any sample is not. It compares the samples' bits as
     * integers, since magnitudes are ordered as their bits are.
     */
    public static float peak(float[] in, int at) {
        IntVector magnitude = IntVector.broadcast(Simd.INTS, Integer.MAX_VALUE);
        IntVector peak = IntVector.zero(Simd.INTS);
        for (int i = 0; i < BLOCK; i += LANES) {
            peak = peak.max(load(in, at + i).reinterpretAsInts().and(magnitude));
        }
        return Float.intBitsToFloat(peak.reduceLanes(VectorOperators.MAX));
    }

    /** Multiplies a row in place by a ramped gain, and returns the result's {@link #peak}, in one pass. */
    public static float scaleAndPeak(float[] row, int at, float from, float to, float[] ramp) {
        IntVector peak = IntVector.zero(Simd.INTS);
        for (int i = 0; i < BLOCK; i += LANES) {
            FloatVector scaled = load(row, at + i).mul(fma(load(ramp, i), all(to - from), all(from)));
            scaled.intoArray(row, at + i);
            peak = peak.max(scaled.reinterpretAsInts().and(Integer.MAX_VALUE));
        }
        return Float.intBitsToFloat(peak.reduceLanes(VectorOperators.MAX));
    }

    /**
     * Multiplies a row in place by a ramped gain, and clips the result at {@code ceiling} either way. A limiter's gain
     * leaves nothing to clip but the error of rounding. It compares bits as {@link #peak} does, since processors
     * without AVX have no vector code for the minimum of floats.
     */
    public static void scaleWithin(float[] row, int at, float from, float to, float[] ramp, float ceiling) {
        FloatVector first = all(from);
        FloatVector change = all(to - from);
        IntVector highest = IntVector.broadcast(Simd.INTS, Float.floatToRawIntBits(ceiling));
        for (int i = 0; i < BLOCK; i += LANES) {
            IntVector bits =
                    load(row, at + i).mul(fma(load(ramp, i), change, first)).reinterpretAsInts();
            IntVector clipped = bits.and(Integer.MAX_VALUE).min(highest).or(bits.and(Integer.MIN_VALUE));
            clipped.reinterpretAsFloats().intoArray(row, at + i);
        }
    }

    /** Returns the sum of a row's squares. Use it only for meters, since its last bits can differ between runs. */
    public static float energy(float[] in, int at) {
        FloatVector sum = all(0);
        for (int i = 0; i < BLOCK; i += LANES) {
            FloatVector samples = load(in, at + i);
            sum = fma(samples, samples, sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}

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
 * Operations on one row of {@link Simd#BLOCK} frames. A {@code ramp} holds, for each frame, how far a gain has moved
 * from its first value to its last.
 */
public final class RowKernel {
    private RowKernel() {}

    /** Writes the row times a ramped gain. */
    public static void scale(float[] in, int at, float from, float to, float[] ramp, float[] out, int outAt) {
        FloatVector first = all(from);
        FloatVector change = all(to - from);
        for (int i = 0; i < BLOCK; i += LANES) {
            load(in, at + i).mul(fma(load(ramp, i), change, first)).intoArray(out, outAt + i);
        }
    }

    /** Adds the row times a ramped gain. */
    public static void add(float[] in, int at, float from, float to, float[] ramp, float[] out, int outAt) {
        FloatVector first = all(from);
        FloatVector change = all(to - from);
        for (int i = 0; i < BLOCK; i += LANES) {
            fma(load(in, at + i), fma(load(ramp, i), change, first), load(out, outAt + i))
                    .intoArray(out, outAt + i);
        }
    }

    /** The largest magnitude; not finite if any sample is not. Magnitudes order as their bits do. */
    public static float peak(float[] in, int at) {
        IntVector magnitude = IntVector.broadcast(Simd.INTS, Integer.MAX_VALUE);
        IntVector peak = IntVector.zero(Simd.INTS);
        for (int i = 0; i < BLOCK; i += LANES) {
            peak = peak.max(load(in, at + i).reinterpretAsInts().and(magnitude));
        }
        return Float.intBitsToFloat(peak.reduceLanes(VectorOperators.MAX));
    }

    /** {@link #scale} in place and {@link #peak}, in one pass. */
    public static float scaleAndPeak(float[] row, int at, float from, float to, float[] ramp) {
        IntVector peak = IntVector.zero(Simd.INTS);
        for (int i = 0; i < BLOCK; i += LANES) {
            FloatVector scaled = load(row, at + i).mul(fma(load(ramp, i), all(to - from), all(from)));
            scaled.intoArray(row, at + i);
            peak = peak.max(scaled.reinterpretAsInts().and(Integer.MAX_VALUE));
        }
        return Float.intBitsToFloat(peak.reduceLanes(VectorOperators.MAX));
    }

    /** The sum of squares. For meters only: its last bits are not repeatable. */
    public static float energy(float[] in, int at) {
        FloatVector sum = all(0);
        for (int i = 0; i < BLOCK; i += LANES) {
            FloatVector samples = load(in, at + i);
            sum = fma(samples, samples, sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}

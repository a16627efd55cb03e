package cupola.stream;

import cupola.dsp.Simd;
import jdk.incubator.vector.FloatVector;

/** An FIR filter over one block, whose taps are different for every frame. It has no state. */
final class VarispeedKernel {
    private VarispeedKernel() {}

    /**
     * Writes a block to the index {@code outAt} of {@code out}. {@code taps} has a row of a block's length for each of
     * {@code count} taps, and the first tap meets the input at the index {@code at}.
     */
    static void filter(float[] taps, int count, float[] in, int at, float[] out, int outAt) {
        for (int frame = 0; frame < Simd.BLOCK; frame += Simd.LANES) {
            FloatVector sum = Simd.load(taps, frame).mul(Simd.load(in, at + frame));
            for (int tap = 1; tap < count; tap++) {
                sum = Simd.fma(Simd.load(taps, tap * Simd.BLOCK + frame), Simd.load(in, at + frame + tap), sum);
            }
            sum.intoArray(out, outAt + frame);
        }
    }
}

package cupola.dsp;

import static cupola.dsp.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** The inner product of an FIR filter, with the same bits on every run. One thread. */
final class FilterKernel {
    private final float[] lanes = new float[LANES];

    /** The taps are a whole number of vectors. */
    float apply(float[] taps, float[] signal, int at) {
        FloatVector sum = Simd.all(0);
        for (int i = 0; i < taps.length; i += LANES) {
            sum = Simd.fma(Simd.load(taps, i), Simd.load(signal, at + i), sum);
        }
        sum.intoArray(lanes, 0);
        return Simd.sum(lanes, 0);
    }
}

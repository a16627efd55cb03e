package cupola.dsp;

import static cupola.dsp.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The inner product of an FIR filter, summed in a fixed order so that it gives the same bits on every run. An instance
 * belongs to one thread.
 */
final class FilterKernel {
    private final float[] lanes = new float[LANES];

    /** Returns the sum of the taps times the signal from the index {@code at} on. The taps must fill whole vectors. */
    float apply(float[] taps, float[] signal, int at) {
        FloatVector sum = Simd.all(0);
        for (int i = 0; i < taps.length; i += LANES) {
            sum = Simd.fma(Simd.load(taps, i), Simd.load(signal, at + i), sum);
        }
        sum.intoArray(lanes, 0);
        return Simd.sum(lanes, 0);
    }
}

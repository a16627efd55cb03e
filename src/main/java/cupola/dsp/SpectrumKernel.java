package cupola.dsp;

import static cupola.dsp.Simd.BLOCK;
import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;

/** The vector code of {@link Convolver}, which multiplies spectra in the layout of {@link Fft}. It has no state. */
final class SpectrumKernel {
    private SpectrumKernel() {}

    /**
     * Multiplies a filter's spectra by as many spectra of a signal, from the index {@code from} on, and adds the
     * products to {@code sums}. That array keeps the four real products apart, since the first bin combines them
     * differently: real by real, imaginary by imaginary, and then the two mixed ones.
     */
    static void multiply(float[] signal, int from, float[] filter, float[] sums) {
        for (int i = 0; i < BLOCK; i += LANES) {
            FloatVector reals = load(sums, i);
            FloatVector imaginaries = load(sums, BLOCK + i);
            FloatVector mixed = load(sums, 2 * BLOCK + i);
            FloatVector crossed = load(sums, 3 * BLOCK + i);
            for (int at = i; at < filter.length; at += Fft.SIZE) {
                FloatVector a = load(signal, from + at);
                FloatVector b = load(signal, from + at + BLOCK);
                FloatVector c = load(filter, at);
                FloatVector d = load(filter, at + BLOCK);
                reals = fma(a, c, reals);
                imaginaries = fma(b, d, imaginaries);
                mixed = fma(a, d, mixed);
                crossed = fma(b, c, crossed);
            }
            reals.intoArray(sums, i);
            imaginaries.intoArray(sums, BLOCK + i);
            mixed.intoArray(sums, 2 * BLOCK + i);
            crossed.intoArray(sums, 3 * BLOCK + i);
        }
    }
}

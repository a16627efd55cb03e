package cupola.dsp;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The Fourier transforms for uniformly partitioned convolution, with blocks of {@link Simd#BLOCK} frames. A spectrum
 * holds the real parts and then the imaginary parts, with the Nyquist term in place of the first imaginary part, which
 * is always zero. An instance belongs to one thread.
 */
public final class Fft {
    /** The length of a transform, and the number of floats in a spectrum. */
    public static final int SIZE = 2 * Simd.BLOCK;

    private final FloatFFT_1D transform = new FloatFFT_1D(SIZE);
    private final float[] packed = new float[SIZE];

    /** Splits an impulse response into blocks, and returns a new array with their spectra one after another. */
    public float[] partitions(float[] filter) {
        int count = Math.ceilDiv(filter.length, Simd.BLOCK);
        float[] padded = Arrays.copyOf(filter, count * Simd.BLOCK);
        float[] spectra = new float[count * SIZE];
        float[] window = new float[SIZE];
        for (int part = 0; part < count; part++) {
            System.arraycopy(padded, part * Simd.BLOCK, window, 0, Simd.BLOCK);
            forward(window, 0, spectra, part * SIZE);
        }
        return spectra;
    }

    /** Transforms {@link #SIZE} samples from the index {@code from} into a spectrum at the index {@code to}. */
    void forward(float[] samples, int from, float[] spectrum, int to) {
        System.arraycopy(samples, from, packed, 0, SIZE);
        transform.realForward(packed);
        for (int bin = 0; bin < Simd.BLOCK; bin++) {
            spectrum[to + bin] = packed[2 * bin];
            spectrum[to + Simd.BLOCK + bin] = packed[2 * bin + 1];
        }
    }

    /** Transforms a spectrum back, and writes only the second block, which the circular convolution has not wrapped. */
    void inverse(float[] spectrum, float[] block, int to) {
        for (int bin = 0; bin < Simd.BLOCK; bin++) {
            packed[2 * bin] = spectrum[bin];
            packed[2 * bin + 1] = spectrum[Simd.BLOCK + bin];
        }
        transform.realInverse(packed, true);
        System.arraycopy(packed, Simd.BLOCK, block, to, Simd.BLOCK);
    }
}

package cupola.dsp;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The spectra of uniformly partitioned convolution, for blocks of {@link Simd#BLOCK} frames. A spectrum is the real
 * parts, then the imaginary parts, with the Nyquist term in place of the first of those. One thread.
 */
public final class Fft {
    public static final int SIZE = 2 * Simd.BLOCK;

    private final FloatFFT_1D transform = new FloatFFT_1D(SIZE);
    private final float[] packed = new float[SIZE];

    /** The spectrum of each block of a filter, one after another. */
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

    void forward(float[] samples, int from, float[] spectrum, int to) {
        System.arraycopy(samples, from, packed, 0, SIZE);
        transform.realForward(packed);
        for (int bin = 0; bin < Simd.BLOCK; bin++) {
            spectrum[to + bin] = packed[2 * bin];
            spectrum[to + Simd.BLOCK + bin] = packed[2 * bin + 1];
        }
    }

    /** Writes the block that has not wrapped round. */
    void inverse(float[] spectrum, float[] block, int to) {
        for (int bin = 0; bin < Simd.BLOCK; bin++) {
            packed[2 * bin] = spectrum[bin];
            packed[2 * bin + 1] = spectrum[Simd.BLOCK + bin];
        }
        transform.realInverse(packed, true);
        System.arraycopy(packed, Simd.BLOCK, block, to, Simd.BLOCK);
    }
}

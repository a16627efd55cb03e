package cupola.dsp;

import java.util.Arrays;

/**
 * Filters many signals and sums the results, by uniformly partitioned overlap-save convolution. For each full block,
 * call {@link #push} once and then {@link #pull} for each set of filters. It keeps only the inputs' history, so the
 * filters can change at any block. Only the audio thread uses it.
 */
public final class Convolver {
    private final Fft fft = new Fft();
    private final int partitions;

    /** The last two blocks of each signal. */
    private final float[] windows;

    /**
     * The spectra of each signal's recent blocks, newest first, stored twice over so that they always lie in one run.
     */
    private final float[][] history;

    private final float[] sums = new float[2 * Fft.SIZE];

    /** The index in {@link #history}, counted in spectra, of the newest one. */
    private int newest;

    /** Creates a convolver for a number of signals, and for filters that are {@code partitions} blocks long. */
    public Convolver(int signals, int partitions) {
        this.partitions = partitions;
        windows = new float[signals * Fft.SIZE];
        history = new float[signals][2 * partitions * Fft.SIZE];
    }

    /** Takes the next block of input, which has one row for each signal. */
    public void push(float[] rows) {
        newest = (newest + partitions - 1) % partitions;
        for (int signal = 0; signal < history.length; signal++) {
            int at = signal * Fft.SIZE;
            System.arraycopy(windows, at + Simd.BLOCK, windows, at, Simd.BLOCK);
            System.arraycopy(rows, signal * Simd.BLOCK, windows, at + Simd.BLOCK, Simd.BLOCK);
            fft.forward(windows, at, history[signal], newest * Fft.SIZE);
            System.arraycopy(
                    history[signal], newest * Fft.SIZE, history[signal], (newest + partitions) * Fft.SIZE, Fft.SIZE);
        }
    }

    /**
     * Filters the block that was last pushed, and writes the sum to the row at the index {@code at} of {@code out}.
     *
     * @param filters one filter for each signal, as {@link Fft#partitions} returns them
     */
    public void pull(float[][] filters, float[] out, int at) {
        Arrays.fill(sums, 0);
        for (int signal = 0; signal < history.length; signal++) {
            SpectrumKernel.multiply(history[signal], newest * Fft.SIZE, filters[signal], sums);
        }
        // Bin 0 holds the DC and Nyquist terms, which are real and so are finished already.
        for (int bin = 1; bin < Simd.BLOCK; bin++) {
            sums[bin] -= sums[Simd.BLOCK + bin];
            sums[Simd.BLOCK + bin] = sums[2 * Simd.BLOCK + bin] + sums[3 * Simd.BLOCK + bin];
        }
        fft.inverse(sums, out, at);
    }
}

package cupola.dsp;

import java.util.Arrays;

/** Filters many signals and sums them, by uniformly partitioned overlap-save convolution. Audio thread. */
public final class Convolver {
    private final Fft fft = new Fft();
    private final int partitions;
    /** Each signal's last two blocks. */
    private final float[] windows;
    /** Each signal's spectra, the newest first, kept twice over so that they always lie in one run. */
    private final float[][] history;

    private final float[] sums = new float[2 * Fft.SIZE];
    private int newest;

    public Convolver(int signals, int partitions) {
        this.partitions = partitions;
        windows = new float[signals * Fft.SIZE];
        history = new float[signals][2 * partitions * Fft.SIZE];
    }

    /** Takes the next block: a row for each signal. */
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

    /** Writes that block through one filter for each signal, as {@link Fft#partitions} gives them. */
    public void pull(float[][] filters, float[] out, int at) {
        Arrays.fill(sums, 0);
        for (int signal = 0; signal < history.length; signal++) {
            SpectrumKernel.multiply(history[signal], newest * Fft.SIZE, filters[signal], sums);
        }
        for (int bin = 1; bin < Simd.BLOCK; bin++) {
            sums[bin] -= sums[Simd.BLOCK + bin];
            sums[Simd.BLOCK + bin] = sums[2 * Simd.BLOCK + bin] + sums[3 * Simd.BLOCK + bin];
        }
        fft.inverse(sums, out, at);
    }
}

package cupola.stream;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;

/** A stretch of every track, cell by cell, so that one block of all tracks lies together in memory. */
public final class Page {
    static final int CELLS = 64;
    static final int FRAMES = CELLS * Simd.BLOCK;
    /** Nothing real is louder, and a mix of such samples stays finite. */
    private static final float LOUDEST = 1e6f;
    /** Anything quieter would slow the mixer with denormal numbers. */
    private static final float QUIETEST = 1e-18f;

    public final float[] samples;
    /** The page of the piece that it holds, or -1 while it is being filled. Written last. */
    volatile long number = -1;

    private final float[] peaks;
    private final int tracks;

    Page(int tracks) {
        this.tracks = tracks;
        samples = Simd.aligned(FRAMES * tracks);
        peaks = new float[CELLS * tracks];
    }

    /** The row of track 0 for the cell that starts at a frame of the piece; the other tracks follow it. */
    public int firstRow(long frame) {
        return (int) (frame % FRAMES) / Simd.BLOCK * tracks;
    }

    /** Where a row starts in {@link #samples}. */
    public static int start(int row) {
        return Simd.START + row * Simd.BLOCK;
    }

    /** The largest magnitude in a row. */
    public float peak(int row) {
        return peaks[row];
    }

    /** Stores one track and returns how many of its samples were unusable and became silence. */
    int store(int track, float[] signal) {
        int faults = 0;
        for (int block = 0; block < CELLS; block++) {
            int at = block * Simd.BLOCK;
            float peak = RowKernel.peak(signal, at);
            if (!(peak <= LOUDEST)) {
                for (int i = at; i < at + Simd.BLOCK; i++) {
                    if (!(Math.abs(signal[i]) <= LOUDEST)) {
                        signal[i] = 0;
                        faults++;
                    }
                }
                peak = RowKernel.peak(signal, at);
            }
            int row = block * tracks + track;
            peaks[row] = peak < QUIETEST ? 0 : peak;
            System.arraycopy(signal, at, samples, start(row), Simd.BLOCK);
        }
        return faults;
    }
}

package cupola.stream;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import java.util.Arrays;

/**
 * A stretch of every track of a scene, {@link #FRAMES} long. It is stored block by block, so that one block of all
 * tracks lies together in memory; one block of one track is a row.
 *
 * <p>The loader fills a page and the audio thread reads it. {@link AudioStream} keeps them from doing so at once.
 */
public final class Page {
    /** The length of a page, in blocks. */
    static final int BLOCKS = 64;

    /** The length of a page, in frames. */
    static final int FRAMES = BLOCKS * Simd.BLOCK;

    /** The length of the fade before a file's silence, in frames: 20 ms at 48 kHz. */
    private static final int FADE_FRAMES = 15 * Simd.BLOCK;

    /** Larger samples become silence. No real signal is louder, and a mix of samples up to this size stays finite. */
    private static final float LOUDEST = 1e6f;

    /** A row with a lower peak counts as silent, since it would slow the mixer with denormal numbers. */
    private static final float QUIETEST = 1e-18f;

    /** All the rows, each from the index that {@link #start} gives. Readers must not change them. */
    public final float[] samples;

    /**
     * Which page of the piece this holds, counted from 0, or -1 while it is empty or being filled. It is written last,
     * which publishes the samples to the audio thread.
     */
    volatile long number = -1;

    /**
     * Whether a file was lost, so that some of the page is silence that should not be. It is written before the number.
     */
    boolean incomplete;

    private final float[] peaks;
    private final int tracks;

    Page(int tracks) {
        this(tracks, BLOCKS);
    }

    /** Creates a page that has only its first blocks. */
    Page(int tracks, int blocks) {
        this.tracks = tracks;
        samples = Simd.aligned(blocks * Simd.BLOCK * tracks);
        peaks = new float[blocks * tracks];
    }

    /**
     * Returns the row of track 0 for the block that starts at a frame of the piece. The other tracks' rows follow it.
     */
    public int firstRow(long frame) {
        return (int) (frame % FRAMES) / Simd.BLOCK * tracks;
    }

    /** Returns the index in {@link #samples} at which a row starts. */
    public static int start(int row) {
        return Simd.START + row * Simd.BLOCK;
    }

    /** Returns the largest magnitude in a row, or 0 if the row counts as silent. */
    public float peak(int row) {
        return peaks[row];
    }

    /** Notes the peak of a row that has been written in place, or makes the row silent if it has not been. */
    void finishRow(int row, boolean written) {
        if (!written) {
            Arrays.fill(samples, start(row), start(row + 1), 0);
        }
        float peak = RowKernel.peak(samples, start(row));
        peaks[row] = peak < QUIETEST ? 0 : peak;
    }

    /** Fades the end of one track out. The audio thread must not reach that part of the page meanwhile. */
    void fadeOut(int track) {
        for (int frame = FRAMES - FADE_FRAMES; frame < FRAMES; frame++) {
            samples[start(firstRow(frame) + track) + frame % Simd.BLOCK] *= (float) (FRAMES - 1 - frame) / FADE_FRAMES;
        }
    }

    /** Stores a whole page of one track, and returns how many of its samples were unusable and became silence. */
    int store(int track, float[] signal) {
        int faults = 0;
        for (int block = 0; block < BLOCKS; block++) {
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

package cupola.stream;

import cupola.dsp.Simd;

/**
 * Finds out whether a piece was cut to loop, so that its end can be joined to its start as it is. That is so if, in
 * every track, the waveform bends at the join no more sharply than it does near it, or if the track ends in silence.
 * The thread that fills the pages shows them to it, and any thread may ask for the result.
 */
final class LoopJoin {
    /** How many times sharper than any bend near it the join may be. */
    private static final float TOLERANCE = 2;

    /** A level or a bend this small, -66 dB, is not heard as a click. */
    private static final float NEGLIGIBLE = 5e-4f;

    private final long frames;
    private final long lastPage;

    /** Each track's last two samples and first two samples, in the order in which they play. */
    private final float[][] join;

    /** Each track's sharpest bend in the first page and the last two. */
    private final float[] sharpest;

    private boolean seenStart;
    private boolean seenEnd;
    private volatile boolean smooth;

    LoopJoin(int tracks, long frames) {
        this.frames = frames;
        lastPage = Math.max(0, frames - 1) / Page.FRAMES;
        join = new float[tracks][4];
        sharpest = new float[tracks];
    }

    /** Returns true once both ends have been read, if they fit together. */
    boolean isSmooth() {
        return smooth;
    }

    /** Looks at a page that has just been filled, if it is at either end of the piece. */
    void examine(Page page, long number) {
        boolean matters = number == 0 || (number >= lastPage - 1 && number <= lastPage);
        if (!matters || (seenStart && seenEnd) || frames < Simd.BLOCK) {
            return;
        }
        long first = number * Page.FRAMES;
        float[] samples = new float[(int) Math.min(Page.FRAMES, frames - first)];
        long[] joinFrames = {frames - 2, frames - 1, 0, 1};
        for (int track = 0; track < join.length; track++) {
            for (int at = 0; at < samples.length; at += Simd.BLOCK) {
                int start = Page.start(page.firstRow(at) + track);
                System.arraycopy(page.samples, start, samples, at, Math.min(Simd.BLOCK, samples.length - at));
            }
            sharpest[track] = Math.max(sharpest[track], sharpestBend(samples));
            for (int i = 0; i < joinFrames.length; i++) {
                long index = joinFrames[i] - first;
                join[track][i] = index >= 0 && index < samples.length ? samples[(int) index] : join[track][i];
            }
        }
        seenStart |= number == 0;
        seenEnd |= number == lastPage;
        boolean fits = seenStart && seenEnd;
        for (int track = 0; fits && track < join.length; track++) {
            boolean endsSilent = Math.abs(join[track][0]) + Math.abs(join[track][1]) < NEGLIGIBLE;
            fits = endsSilent || sharpestBend(join[track]) <= TOLERANCE * sharpest[track] + NEGLIGIBLE;
        }
        smooth = fits;
    }

    /** Returns the largest second difference of a signal. */
    private static float sharpestBend(float[] samples) {
        float sharpest = 0;
        for (int i = 2; i < samples.length; i++) {
            sharpest = Math.max(sharpest, Math.abs(samples[i] - 2 * samples[i - 1] + samples[i - 2]));
        }
        return sharpest;
    }
}

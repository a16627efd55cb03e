package cupola.dsp;

/**
 * Delays a signal by a whole number of frames. When the delay changes, it cross-fades from the old one to the new, so
 * the pitch does not bend. Only the audio thread uses it.
 */
public final class DelayLine {
    private static final double FADE_SECONDS = 0.02;

    private final float[] ring;
    private final float[] formerOutput = new float[Simd.BLOCK];
    private final Ramp fade;
    private int head;
    private int delay;
    private int formerDelay;

    /** How many frames in the ring are real history. None is kept while there is no delay, which spares the cache. */
    private int historyFrames;

    /** Creates a line for delays of up to {@code longest} frames, starting with no delay. */
    public DelayLine(int longest, int sampleRate) {
        ring = new float[longest + Simd.BLOCK];
        fade = new Ramp(FADE_SECONDS, sampleRate);
        fade.jumpTo(1);
    }

    /** Sets the delay without a cross-fade. Call it only while nothing sounds. */
    public void jumpTo(int frames) {
        delay = frames;
        historyFrames = frames;
        fade.jumpTo(1);
    }

    /**
     * Delays a row in place. A new delay takes effect once the line holds enough history for it, and any earlier
     * cross-fade has ended.
     *
     * @param wanted the delay in frames
     * @param ramp the block's ramp, as {@link RowKernel} describes it
     */
    public void process(float[] row, int at, int frames, int wanted, float[] ramp) {
        if (wanted == 0 && delay == 0 && fade.isSettled()) {
            historyFrames = 0;
            return;
        }
        int first = Math.min(frames, ring.length - head);
        System.arraycopy(row, at, ring, head, first);
        System.arraycopy(row, at + first, ring, 0, frames - first);
        if (wanted != delay && wanted <= historyFrames && fade.isSettled()) {
            formerDelay = delay;
            delay = wanted;
            fade.jumpTo(0);
            fade.setTarget(1);
        }
        if (delay != 0) {
            read(delay, row, at, frames);
        }
        if (fade.advance(frames)) {
            read(formerDelay, formerOutput, 0, frames);
            RowKernel.scale(row, at, fade.from(), fade.to(), ramp, row, at);
            RowKernel.add(formerOutput, 0, 1 - fade.from(), 1 - fade.to(), ramp, row, at);
        }
        historyFrames = Math.min(ring.length, historyFrames + frames);
        head += frames - (head + frames >= ring.length ? ring.length : 0);
    }

    /** Copies the current block as it was {@code behind} frames earlier. */
    private void read(int behind, float[] out, int at, int frames) {
        int start = head - behind + (head < behind ? ring.length : 0);
        int first = Math.min(frames, ring.length - start);
        System.arraycopy(ring, start, out, at, first);
        System.arraycopy(ring, 0, out, at + first, frames - first);
    }
}

package cupola.engine.block;

import cupola.dsp.Simd;
import cupola.stream.Page;
import org.jspecify.annotations.Nullable;

/**
 * Describes the block being rendered: at most {@link Simd#BLOCK} frames, between two points of the control grid. The
 * playhead fills it in and the stages read it. It is reused for every block, on the audio thread only.
 */
public final class Block {
    /**
     * For each frame, how far a ramped gain has moved from its value at the block's start to that at its end, 0 to 1.
     */
    public final float[] ramp = new float[Simd.BLOCK];

    /**
     * The block's length, which is short only where playing ends between grid points. Set it with {@link #setFrames}.
     */
    public int frames;

    /** The time in the piece at the block's start, in seconds. */
    public double startSeconds;

    /** The time in the piece at the block's end, in seconds. It equals the start while the playhead stands still. */
    public double endSeconds;

    /** The position of the block's first frame in the piece. */
    public long frame;

    /** The position of the frame after the block. While timecode is followed, it can be one more or less ahead. */
    public long endFrame;

    /**
     * True if the transport is playing through this block, as opposed to standing, scrubbing or fading into a pause.
     */
    public boolean advances;

    /** The block's index among those after a loop's end, which are cross-faded into the loop's start; otherwise -1. */
    public int tailIndex = -1;

    /** The gain of the transport's fades at the block's start, 0 to 1. */
    public float gateFrom;

    /** The gain of the transport's fades at the block's end, 0 to 1. */
    public float gateTo;

    /** The page that holds the block's audio, or null if the transport is silent or the audio is not loaded. */
    public @Nullable Page page;

    /** The row in {@link #page} that holds this block of track 0. The other tracks follow it. */
    public int firstRow;

    /** True if the playhead came here by a jump, so that nothing may ramp from the block before. */
    public boolean jumped;

    /** Sets the block's length, and fits {@link #ramp} to it. */
    public void setFrames(int count) {
        if (count != frames) {
            frames = count;
            for (int i = 0; i < ramp.length; i++) {
                ramp[i] = Math.min(1, (float) i / count);
            }
        }
    }
}

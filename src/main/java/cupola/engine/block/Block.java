package cupola.engine.block;

import cupola.dsp.Simd;
import cupola.stream.Page;
import org.jspecify.annotations.Nullable;

/** The block being rendered: at most {@link Simd#BLOCK} frames, between two points of the control grid. */
public final class Block {
    /** For each frame, how far a gain has moved from its first value to its last. */
    public final float[] ramp = new float[Simd.BLOCK];

    public int frames;
    /** Seconds into the piece; equal while the playhead stands. */
    public double start;

    public double end;
    /** Its first frame in the piece, and whether the piece plays through it. */
    public long frame;

    public boolean advances;
    /** Its place among the blocks past a loop's end, which are faded into the loop's start; else -1. */
    public int tail = -1;
    /** The transport's fade. */
    public float gateFrom;

    public float gateTo;
    /** Null if no source sounds. */
    public @Nullable Page page;

    public int firstRow;
    /** Whether the playhead came here by a jump, so that nothing ramps from the block before. */
    public boolean jumped;

    public void setFrames(int count) {
        if (count != frames) {
            frames = count;
            for (int i = 0; i < ramp.length; i++) {
                ramp[i] = Math.min(1, (float) i / count);
            }
        }
    }
}

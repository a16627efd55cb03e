package cupola.engine.block;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import java.util.Arrays;

/**
 * Hides a loop point with a linear cross-fade: the audio that would have followed the loop's end fades out while the
 * loop's start fades in. The caller renders that audio into {@link #tail} and then calls {@link #start}.
 * Only the audio thread uses it.
 */
public final class LoopCrossfade {
    /** The length of the cross-fade, in blocks. */
    public static final int BLOCKS = 4;

    /** The length of the cross-fade, in frames. */
    public static final int FRAMES = BLOCKS * Simd.BLOCK;

    /** The blocks after the loop's end, each laid out like the buses. Each is cleared once it has been mixed in. */
    public final float[][] tail;

    /** The index of the next block of the tail, or {@link #BLOCKS} while no cross-fade is running. */
    private int next = BLOCKS;

    /** Creates a cross-fade for an array of buses that is {@code length} floats long. */
    public LoopCrossfade(int length) {
        tail = new float[BLOCKS][length];
    }

    /** Starts the cross-fade with the next block. */
    public void start() {
        next = 0;
    }

    /** Cross-fades one block of the tail into the buses, in place. It does nothing while no cross-fade is running. */
    public void process(Block block, float[] buses) {
        if (next < BLOCKS) {
            float from = (float) next / BLOCKS;
            float to = from + 1f / BLOCKS;
            for (int at = 0; at < tail[next].length; at += Simd.BLOCK) {
                RowKernel.scale(buses, at, from, to, block.ramp, buses, at);
                RowKernel.add(tail[next], at, 1 - from, 1 - to, block.ramp, buses, at);
            }
            Arrays.fill(tail[next++], 0);
        }
    }
}

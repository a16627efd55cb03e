package cupola.engine.block;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import java.util.Arrays;

/** Cross-fades what would have followed a loop's end into its start. Audio thread. */
public final class LoopCrossfade {
    public static final int BLOCKS = 4;
    public static final int FRAMES = BLOCKS * Simd.BLOCK;

    /** The blocks after the loop's end. */
    public final float[][] tail;

    private int next = BLOCKS;

    public LoopCrossfade(int length) {
        tail = new float[BLOCKS][length];
    }

    public void start() {
        next = 0;
    }

    public void process(Block block, float[] buses) {
        if (next < BLOCKS) {
            float from = (float) next / BLOCKS;
            float to = from + 1f / BLOCKS;
            for (int at = 0; at < buses.length; at += Simd.BLOCK) {
                RowKernel.scale(buses, at, from, to, block.ramp, buses, at);
                RowKernel.add(tail[next], at, 1 - from, 1 - to, block.ramp, buses, at);
            }
            Arrays.fill(tail[next++], 0);
        }
    }
}

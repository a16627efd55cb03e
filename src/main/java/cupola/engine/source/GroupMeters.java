package cupola.engine.source;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.mix.EngineReadout;
import cupola.mix.Group;
import java.util.Arrays;

/** The peak of each group's sum, after all its faders. Audio thread. */
final class GroupMeters {
    private final float[] sums = new float[Group.MOST * Simd.BLOCK];
    /** A bit for each group that has sounded in this block. */
    private int usedGroups;

    void add(int group, float[] samples, int at, float from, float to, Block block) {
        if (group >= 0) {
            RowKernel.add(samples, at, from, to, block.ramp, sums, group * Simd.BLOCK);
            usedGroups |= 1 << group;
        }
    }

    /** Ends the block. */
    void raise(EngineReadout meters) {
        for (; usedGroups != 0; usedGroups &= usedGroups - 1) {
            int group = Integer.numberOfTrailingZeros(usedGroups);
            meters.groupPeaks[group] = Math.max(meters.groupPeaks[group], RowKernel.peak(sums, group * Simd.BLOCK));
            Arrays.fill(sums, group * Simd.BLOCK, (group + 1) * Simd.BLOCK, 0);
        }
    }
}

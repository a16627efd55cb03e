package cupola.engine.source;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.mix.EngineReadout;
import cupola.mix.Group;
import java.util.Arrays;

/**
 * Measures the peak of each mix group: the sum of its sources and cues, after all their faders and before panning. Only
 * the audio thread uses it.
 */
final class GroupMeters {
    private final float[] sums = new float[Group.MAX_GROUPS * Simd.BLOCK];

    /** A bit for each group that has sounded in this block. */
    private int usedGroups;

    /** Adds a row to a group's sum, with a gain that ramps between {@code from} and {@code to}. Group -1 is ignored. */
    void add(int group, float[] samples, int at, float from, float to, Block block) {
        if (group >= 0) {
            RowKernel.add(samples, at, from, to, block.ramp, sums, group * Simd.BLOCK);
            usedGroups |= 1 << group;
        }
    }

    /** Ends the block: raises each group's peak in {@code meters} to that of its sum, and clears the sums. */
    void finishBlock(EngineReadout meters) {
        for (; usedGroups != 0; usedGroups &= usedGroups - 1) {
            int group = Integer.numberOfTrailingZeros(usedGroups);
            meters.groupPeaks[group] = Math.max(meters.groupPeaks[group], RowKernel.peak(sums, group * Simd.BLOCK));
            Arrays.fill(sums, group * Simd.BLOCK, (group + 1) * Simd.BLOCK, 0);
        }
    }
}

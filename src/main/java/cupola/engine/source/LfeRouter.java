package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import java.util.Arrays;

/**
 * Sums the LFE sources, which are not panned, and shares the sum equally among the subwoofers. If the layout has none,
 * the mix can have it shared among the main speakers instead. For each block, call {@link #begin}, {@link #add}
 * for each LFE source, and {@link #finish}. Only the audio thread uses it.
 */
final class LfeRouter {
    /** The sum of the LFE's gains over all the speakers that play it. */
    private static final float LFE_GAIN = 0.95f;

    private final int speakers;
    private final int subs;

    /** The LFE's gain in each main speaker. */
    private final Ramp mainsGain;

    private final float[] sum = new float[Simd.BLOCK];

    LfeRouter(Layout layout, int rate) {
        speakers = layout.speakers().size();
        subs = layout.subwoofers().size();
        mainsGain = new Ramp(Smoothing.PARAMETER, rate);
    }

    void setTargets(Mix mix, RampTiming timing) {
        timing.setTarget(mainsGain, subs == 0 && mix.isOn(Parameter.LFE_TO_MAINS) ? LFE_GAIN / speakers : 0);
    }

    /** Starts a block with an empty sum. */
    void begin(int frames) {
        mainsGain.advance(frames);
        Arrays.fill(sum, 0);
    }

    /** Adds an LFE source's row to the sum, with a gain that ramps between {@code from} and {@code to}. */
    void add(float[] samples, int at, float from, float to, Block block) {
        RowKernel.add(samples, at, from, to, block.ramp, sum, 0);
    }

    /** Overwrites the subwoofers' buses with their share of the sum, and adds the mains' share to theirs. */
    void finish(Block block, float[] buses) {
        for (int sub = speakers; sub < speakers + subs; sub++) {
            RowKernel.scale(sum, 0, LFE_GAIN / subs, LFE_GAIN / subs, block.ramp, buses, sub * Simd.BLOCK);
        }
        for (int bus = 0; bus < speakers && mainsGain.from() + mainsGain.to() > 0; bus++) {
            RowKernel.add(sum, 0, mainsGain.from(), mainsGain.to(), block.ramp, buses, bus * Simd.BLOCK);
        }
    }

    /**
     * Writes the row that a node cannot make by itself: the feed of each subwoofer or, if there is none, the LFE's
     * share of each main speaker. Call it after bass management has added to the subwoofers' buses.
     */
    void copyLowFeed(Block block, float[] buses, float[] out) {
        if (subs > 0) {
            System.arraycopy(buses, speakers * Simd.BLOCK, out, 0, Simd.BLOCK);
        } else {
            RowKernel.scale(sum, 0, mainsGain.from(), mainsGain.to(), block.ramp, out, 0);
        }
    }

    /** Writes the LFE's gain in each bus, for display. */
    void writeGains(float[] gains) {
        Arrays.fill(gains, 0, speakers, mainsGain.to());
        Arrays.fill(gains, speakers, speakers + subs, LFE_GAIN / Math.max(1, subs));
    }
}

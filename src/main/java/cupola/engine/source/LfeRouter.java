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
import cupola.pan.Panners;
import java.util.Arrays;

/**
 * Sums the LFE sources, which are not panned, and shares the sum equally among the subwoofers. If the layout has none,
 * the mix can have it shared among the main speakers instead. Under BS.2127 a room's second LFE output is
 * kept apart from the others, and the gains are the standard's. For each block, call {@link #begin}, {@link #add}
 * for each LFE source, and {@link #finish}. Only the audio thread uses it.
 */
final class LfeRouter {
    /** The sum of the LFE's gains over all the speakers that play it. */
    private static final float LFE_GAIN = 0.95f;

    private final int speakers;
    private final int subs;

    /** The LFE's gain in each main speaker. */
    private final Ramp mainsGain;

    /** The bus of the subwoofer that plays a second LFE channel by itself under BS.2127, or -1. */
    private final int second;

    private final float[] sum = new float[Simd.BLOCK];

    /** The feed of every subwoofer but the {@link #second}, and then the feed of that one. */
    private final float[] feeds = new float[2 * Simd.BLOCK];

    LfeRouter(Layout layout, int second, int rate) {
        this.second = second;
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
        Arrays.fill(feeds, 0);
    }

    /** Adds an LFE source's row, at its voice's level. */
    void add(Voice voice, float[] samples, int at, Block block) {
        RowKernel.add(samples, at, voice.levelFrom, voice.levelTo, block.ramp, sum, 0);
        float standardTo = voice.request.shareOf(Panners.STANDARD_ID);
        float standardFrom = voice.continues ? voice.standardShare : standardTo;
        voice.standardShare = standardTo;
        for (int feed = 0; feed < (second < 0 ? 1 : 2); feed++) {
            float from = voice.levelFrom * gain(voice.bed, feed == 1, standardFrom);
            float to = voice.levelTo * gain(voice.bed, feed == 1, standardTo);
            RowKernel.add(samples, at, from, to, block.ramp, feeds, feed * Simd.BLOCK);
        }
    }

    /**
     * Returns a channel's gain in the second subwoofer or in each other one, given the share that BS.2127 has of it.
     */
    private float gain(BedFeed channel, boolean inSecond, float standardShare) {
        float usual = LFE_GAIN / Math.max(1, subs);
        int others = second < 0 ? subs : subs - 1;
        int sharers = inSecond ? 1 : Math.max(1, others);
        float standard = channel.forSecondSubwoofer == inSecond ? channel.lfeGain / sharers : 0;
        return usual * (1 - standardShare) + standard * standardShare;
    }

    /** Overwrites the subwoofers' buses with their feeds, and adds the mains' share of the sum to theirs. */
    void finish(Block block, float[] buses) {
        for (int sub = speakers; sub < speakers + subs; sub++) {
            System.arraycopy(feeds, sub == second ? Simd.BLOCK : 0, buses, sub * Simd.BLOCK, Simd.BLOCK);
        }
        for (int bus = 0; bus < speakers && mainsGain.from() + mainsGain.to() > 0; bus++) {
            RowKernel.add(sum, 0, mainsGain.from(), mainsGain.to(), block.ramp, buses, bus * Simd.BLOCK);
        }
    }

    /**
     * Writes the rows that a node cannot make by itself: the feeds of the subwoofers or, if there is none, the LFE's
     * share of each main speaker. Call it after bass management has added to the subwoofers' buses.
     */
    void copyLowFeeds(Block block, float[] buses, float[] out, float[] secondOut) {
        if (second >= 0) {
            System.arraycopy(buses, second * Simd.BLOCK, secondOut, 0, Simd.BLOCK);
        }
        if (subs > 0) {
            System.arraycopy(buses, (second == speakers ? speakers + 1 : speakers) * Simd.BLOCK, out, 0, Simd.BLOCK);
        } else {
            RowKernel.scale(sum, 0, mainsGain.from(), mainsGain.to(), block.ramp, out, 0);
        }
    }

    /** Writes an LFE source's gain in each bus, for display. */
    void writeGains(Voice voice, float[] gains) {
        Arrays.fill(gains, 0, speakers, mainsGain.to());
        for (int sub = speakers; sub < speakers + subs; sub++) {
            gains[sub] = gain(voice.bed, sub == second, voice.request.shareOf(Panners.STANDARD_ID));
        }
    }
}

package cupola.engine.output;

import cupola.dsp.Limiter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.monitor.MonitorTap;
import cupola.mix.EngineReadout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One block of everything that a plan sends to its device. The engine holds it back while it renders the next block,
 * since the limiter needs to see that one first. It then calls {@link #limit} and {@link #meter}, and {@link #copy} for
 * each channel. A plan has two of these, which take turns, so holding a block copies nothing. Only the audio thread
 * uses it.
 */
public final class OutputBlock {
    public final SpeakerFeeds feeds;

    /** Has the length and the ramp of the block that was rendered into this one. */
    final Block block = new Block();

    /** The left and right rows of the monitor mix for the device, with any audition. */
    final float[] monitorMix = new float[2 * Simd.BLOCK];

    /** The monitor mix without the audition, for the loudness meter. */
    final float[] tapMix = new float[2 * Simd.BLOCK];

    /** The block's LTC, and the device channel that carries it or -1. Nothing is applied to it on the way there. */
    private final float[] timecode = new float[Simd.BLOCK];

    private int timecodeChannel = -1;

    float monitorPeak;
    float ceiling = 1;

    private final OutputStage stage;

    /** True if the limiter changed the speakers' feeds. */
    private boolean limited;

    OutputBlock(OutputStage stage, OutputRouter router) {
        this.stage = stage;
        feeds = new SpeakerFeeds(router, stage.downmix != null, stage.mixedRows);
    }

    public int frames() {
        return block.frames;
    }

    /** Returns the linear level that no sample of this block passes once it is limited. */
    public float ceiling() {
        return ceiling;
    }

    /** Adds a finished block of another plan, which must have the same rows and outputs, to this finished one. */
    public void add(OutputBlock other) {
        for (int row = 0; row < stage.selection.played.busCount(); row++) {
            feeds.addToFinished(row, other.feeds.rows, row * Simd.BLOCK, block);
        }
        feeds.sumAndMeasure(block);
        monitorPeak = 0;
        for (int at = 0; at < monitorMix.length && stage.downmix != null; at += Simd.BLOCK) {
            RowKernel.add(other.tapMix, at, 1, 1, block.ramp, tapMix, at);
            RowKernel.add(other.monitorMix, at, 1, 1, block.ramp, monitorMix, at);
            monitorPeak = Math.max(monitorPeak, Limiter.finitePeak(monitorMix, at));
        }
    }

    /**
     * Gives a device channel to LTC, and returns the row to write that into. Returns null, and sends none, for -1 and
     * for a channel that carries a speaker or the monitor mix.
     */
    public float @Nullable [] sendTimecodeOn(int channel) {
        boolean taken = isMonitor(channel) || (stage.playsSpeakers && channel >= 0 && feeds.reaches(channel));
        timecodeChannel = taken ? -1 : channel;
        return timecodeChannel < 0 ? null : timecode;
    }

    /** Returns the device channel that carries LTC in this block, or -1. */
    public int timecodeChannel() {
        return timecodeChannel;
    }

    /** Applies the limiter's gains, and passes the monitor mix on to the loudness meter. */
    public void limit(LimiterGains gains) {
        limited = feeds.limit(block, gains, ceiling);
        for (int at = 0; at < monitorMix.length && monitorPeak > 0 && gains.monitor.lowest() < 1; at += Simd.BLOCK) {
            RowKernel.scaleWithin(monitorMix, at, gains.monitor.from, gains.monitor.to, block.ramp, ceiling);
        }
        MonitorTap tap = stage.tap;
        if (tap != null) {
            for (int at = 0; at < tapMix.length && limited; at += Simd.BLOCK) {
                RowKernel.scale(tapMix, at, gains.mains.from, gains.mains.to, block.ramp, tapMix, at);
            }
            tap.write(tapMix, block.frames);
        }
    }

    /** Adds the limited block's levels, and the gain reduction, to a readout of the same plan. */
    public void meter(LimiterGains gains, EngineReadout meters) {
        SpeakerSelection selection = stage.selection;
        int rows = selection.played.busCount();
        for (int row = 0; row < rows; row++) {
            int bus = selection.busOf(row);
            int at = row * Simd.BLOCK;
            float peak = feeds.peaks[row];
            meters.busPeaks[bus] = EngineReadout.higherPeak(meters.busPeaks[bus], peak);
            meters.limitedPeaks[bus] =
                    EngineReadout.higherPeak(meters.limitedPeaks[bus], limited ? RowKernel.peak(feeds.rows, at) : peak);
            meters.busEnergies[bus] += RowKernel.energy(feeds.rows, at);
        }
        meters.meteredFrames += block.frames;
        LimiterGains.Span shown = stage.playsSpeakers ? gains.mains : gains.monitor;
        meters.mainsReductionDb = Math.max(meters.mainsReductionDb, Limiter.reductionDb(shown.lowest()));
        meters.subsReductionDb = Math.max(meters.subsReductionDb, Limiter.reductionDb(gains.subs.lowest()));
    }

    /**
     * Copies one device channel's frames from the index {@code from} of the block to the index {@code at} of
     * {@code out}.
     */
    public void copy(int channel, int from, float[] out, int at, int frames) {
        if (channel == timecodeChannel) {
            System.arraycopy(timecode, from, out, at, frames);
        } else if (isMonitor(channel)) {
            System.arraycopy(monitorMix, (channel - stage.monitorChannel) * Simd.BLOCK + from, out, at, frames);
        } else if (stage.playsSpeakers) {
            feeds.copy(channel, from, out, at, frames);
        } else {
            Arrays.fill(out, at, at + frames, 0);
        }
    }

    /** Returns the one of some gains that applies to a device channel. */
    LimiterGains.Span gainOf(int channel, LimiterGains gains) {
        return isMonitor(channel) ? gains.monitor : feeds.gainOf(channel, gains);
    }

    private boolean isMonitor(int channel) {
        return stage.monitorChannel >= 0 && (channel == stage.monitorChannel || channel == stage.monitorChannel + 1);
    }
}

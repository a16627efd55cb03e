package cupola.engine.output;

import cupola.dsp.Limiter;
import cupola.dsp.MatrixMixer;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.engine.monitor.BinauralDownmix;
import cupola.engine.monitor.Downmix;
import cupola.engine.monitor.MonitorTap;
import cupola.engine.monitor.StereoDownmix;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the device's signals from the finished buses: speaker feeds, a two-channel monitor mix, or both. For each
 * block, call {@link #begin}, render the buses into the result, and call {@link #finish}. Only the audio thread uses
 * it, though a control thread prepares its {@link #downmix}.
 */
public final class OutputStage {
    /** Makes the monitor mix. It is null if neither an output nor a tap needs that mix. */
    public final @Nullable Downmix downmix;

    /** The rows that the sources are mixed into: the buses and, if the monitor mix is heard, its corrections. */
    public final int mixedRows;

    final SpeakerSelection selection;

    /** False if the device plays only the monitor mix. */
    final boolean playsSpeakers;

    final @Nullable MonitorTap tap;

    /** The device channel of the monitor mix's left side, or -1. The right side is on the next channel. */
    final int monitorChannel;

    /** The block that is being rendered, and the one before it, which waits for the limiter or is being played. */
    private OutputBlock current;

    private OutputBlock former;

    /** How far the monitor mix has been faded out for an audition, 0 to 1. */
    private final Ramp ducking;

    /** Treats the corrections as the plan's own bass management treats the buses. */
    private final BassManager correctionBass;

    /** Creates the stage. If {@code relayed}, nodes play the routing even when the device does not. */
    public OutputStage(
            SpeakerSelection selection,
            OutputConfig outputs,
            boolean relayed,
            PanSettingsSmoother panSmoother,
            MatrixMixer mixer,
            int rate) {
        this.selection = selection;
        Layout layout = selection.played;
        playsSpeakers = outputs.monitor() == MonitorMode.SPEAKERS;
        tap = outputs.tap();
        monitorChannel = playsSpeakers ? outputs.phones() : 0;
        if (outputs.monitor() == MonitorMode.BINAURAL || (playsSpeakers && monitorChannel >= 0)) {
            downmix = new BinauralDownmix(layout, outputs.hrtf(), panSmoother, rate);
        } else if (monitorChannel >= 0 || tap != null) {
            downmix = new StereoDownmix(layout, Math.min(2, outputs.channels()), panSmoother, rate);
        } else {
            downmix = null;
        }
        if (downmix != null && monitorChannel >= 0) {
            downmix.levelSources(mixer);
        }
        mixedRows = layout.busCount() + (monitorChannel >= 0 ? layout.speakers().size() : 0);
        correctionBass = new BassManager(layout, rate);
        ducking = new Ramp(Smoothing.TRANSPORT, rate);
        OutputRouter router = new OutputRouter(
                playsSpeakers || relayed ? selection.routingOfRows(outputs.routing()) : oneToOne(layout.busCount()),
                layout.speakers().size(),
                layout.busCount());
        current = new OutputBlock(this, router);
        former = new OutputBlock(this, router);
    }

    /** Returns the routing that a monitor mix stands for, in which every bus is heard by itself. */
    private static Routing oneToOne(int buses) {
        return new Routing(
                IntStream.range(0, buses)
                        .mapToObj(bus -> new Routing.Route(bus, bus))
                        .toList(),
                buses);
    }

    /** Starts the ramps towards a mix's bass management, or jumps there if {@code atOnce}. */
    public void setTargets(Mix mix, boolean atOnce) {
        correctionBass.setTargets(mix, atOnce);
    }

    /** Starts the monitor mix's rows with the corrections that lie after the buses, before the bus chain runs. */
    public void takeCorrections(Block block) {
        SpeakerFeeds feeds = current.feeds;
        int buses = selection.played.busCount();
        Arrays.fill(feeds.monitorRows, 0);
        if (mixedRows > buses) {
            System.arraycopy(feeds.rows, buses * Simd.BLOCK, feeds.monitorRows, 0, (mixedRows - buses) * Simd.BLOCK);
            correctionBass.process(block, feeds.monitorRows);
        }
    }

    /**
     * Returns the output block to render into, under a linear ceiling. The last one stays as it is until the next call.
     */
    public OutputBlock begin(Block block, float ceiling) {
        OutputBlock free = former;
        former = current;
        current = free;
        free.block.setFrames(block.frames);
        free.ceiling = ceiling;
        return free;
    }

    /**
     * Makes the block's sums and monitor mix, and measures the peaks that the limiter needs. While an audition lasts,
     * it replaces the monitor mix on the device's channels, but not in the tap.
     *
     * @param audition the player for auditions, which belongs to the engine and so outlasts this plan
     * @param auditioned the clip to preview, or null
     */
    public void finish(Block block, TestSignalPlayer audition, @Nullable TestSignal auditioned, EngineReadout meters) {
        current.feeds.sumAndMeasure(block);
        if (downmix == null) {
            return;
        }
        float[] mix = current.monitorMix;
        downmix.process(block, current.feeds.monitorRows, current.tapMix);
        meters.auditioning = audition.render(auditioned, block);
        ducking.setTarget(meters.auditioning ? 1 : 0);
        ducking.advance(block.frames);
        current.monitorPeak = 0;
        for (int at = 0; at < mix.length && monitorChannel >= 0; at += Simd.BLOCK) {
            RowKernel.scale(current.tapMix, at, 1 - ducking.from(), 1 - ducking.to(), block.ramp, mix, at);
            audition.addTo(mix, at, block);
            Arrays.fill(mix, at + block.frames, at + Simd.BLOCK, 0);
            current.monitorPeak = Math.max(current.monitorPeak, Limiter.finitePeak(mix, at));
        }
    }
}

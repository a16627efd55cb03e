package cupola.engine.output;

import cupola.dsp.Limiter;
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
import cupola.mix.EngineReadout;
import cupola.mix.MonitorMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes the finished buses to the device's channels: as speaker feeds, as a two-channel monitor mix, or as both. For
 * each block, call {@link #process} and then {@link #copy} for each channel. Only the audio thread uses it,
 * though a control thread prepares its {@link #downmix}.
 */
public final class OutputStage {
    /** Makes the monitor mix. It is null if neither an output nor a tap needs that mix. */
    public final @Nullable Downmix downmix;

    /** Routes the speaker feeds. It is null if the device plays only the monitor mix. */
    private final @Nullable OutputRouter router;

    private final @Nullable MonitorTap tap;

    /** The device channel of the monitor mix's left side, or -1. The right side is on the next channel. */
    private final int monitorChannel;

    private final float[] monitorMix = new float[2 * Simd.BLOCK];
    private final float[] auditionRow = new float[Simd.BLOCK];

    /** How far the monitor mix has been faded out for an audition, 0 to 1. */
    private final Ramp ducking;

    public OutputStage(Layout layout, OutputConfig outputs, PanSettingsSmoother panSmoother, int rate) {
        boolean speakers = outputs.monitor() == MonitorMode.SPEAKERS;
        router = speakers ? new OutputRouter(outputs.routing()) : null;
        tap = outputs.tap();
        monitorChannel = speakers ? outputs.phones() : 0;
        if (outputs.monitor() == MonitorMode.BINAURAL || (speakers && monitorChannel >= 0)) {
            downmix = new BinauralDownmix(layout, outputs.hrtf(), panSmoother, rate);
        } else if (monitorChannel >= 0 || tap != null) {
            downmix = new StereoDownmix(layout, Math.min(2, outputs.channels()), panSmoother);
        } else {
            downmix = null;
        }
        ducking = new Ramp(Smoothing.TRANSPORT, rate);
    }

    /**
     * Routes one block and makes its monitor mix. While an audition lasts, it replaces the monitor mix on the device's
     * channels, but not in the tap.
     *
     * @param audition the player for auditions, which belongs to the engine and so outlasts this plan
     * @param auditioned the clip to preview, or null
     */
    public void process(
            Block block,
            float[] buses,
            TestSignalPlayer audition,
            @Nullable TestSignal auditioned,
            EngineReadout meters) {
        if (router != null) {
            router.process(block, buses);
        }
        if (downmix == null) {
            return;
        }
        downmix.process(block, buses, monitorMix);
        if (tap != null) {
            tap.write(monitorMix, block.frames);
        }
        Arrays.fill(auditionRow, 0);
        meters.auditioning = audition.render(auditioned, auditionRow, block);
        ducking.setTarget(meters.auditioning ? 1 : 0);
        ducking.advance(block.frames);
        for (int at = 0; at < monitorMix.length && monitorChannel >= 0; at += Simd.BLOCK) {
            RowKernel.scale(monitorMix, at, 1 - ducking.from(), 1 - ducking.to(), block.ramp, monitorMix, at);
            RowKernel.add(auditionRow, 0, 1, 1, block.ramp, monitorMix, at);
            Limiter.limit(monitorMix, at);
        }
    }

    /**
     * Copies one device channel's frames from the index {@code from} of the block to the index {@code at} of
     * {@code out}.
     */
    public void copy(int channel, int from, float[] out, int at, int frames) {
        if (monitorChannel >= 0 && (channel == monitorChannel || channel == monitorChannel + 1)) {
            System.arraycopy(monitorMix, (channel - monitorChannel) * Simd.BLOCK + from, out, at, frames);
        } else if (router != null) {
            router.copy(channel, from, out, at, frames);
        } else {
            Arrays.fill(out, at, at + frames, 0);
        }
    }
}

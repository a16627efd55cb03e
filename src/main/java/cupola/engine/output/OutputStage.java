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

/** Takes the buses to the device's channels: the speakers, the two-channel monitor mix, or both. Audio thread. */
public final class OutputStage {
    public final @Nullable Downmix downmix;
    private final @Nullable OutputRouter router;
    private final @Nullable MonitorTap tap;
    /** The device channel of the monitor mix's left side, or -1. */
    private final int left;

    private final float[] pair = new float[2 * Simd.BLOCK];
    private final float[] preview = new float[Simd.BLOCK];
    private final Ramp ducking;

    public OutputStage(Layout layout, OutputConfig outputs, PanSettingsSmoother panSmoother, int rate) {
        boolean speakers = outputs.monitor() == MonitorMode.SPEAKERS;
        router = speakers ? new OutputRouter(outputs.routing()) : null;
        tap = outputs.tap();
        left = speakers ? outputs.phones() : 0;
        if (outputs.monitor() == MonitorMode.BINAURAL || (speakers && left >= 0)) {
            downmix = new BinauralDownmix(layout, outputs.hrtf(), panSmoother, rate);
        } else if (left >= 0 || tap != null) {
            downmix = new StereoDownmix(layout, Math.min(2, outputs.channels()), panSmoother);
        } else {
            downmix = null;
        }
        ducking = new Ramp(Smoothing.TRANSPORT, rate);
    }

    /** An audition takes the monitor mix's place on the phones while it lasts. */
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
        downmix.process(block, buses, pair);
        if (tap != null) {
            tap.write(pair, block.frames);
        }
        Arrays.fill(preview, 0);
        meters.auditioning = audition.render(auditioned, preview, block);
        ducking.setTarget(meters.auditioning ? 1 : 0);
        ducking.advance(block.frames);
        for (int at = 0; at < pair.length && left >= 0; at += Simd.BLOCK) {
            RowKernel.scale(pair, at, 1 - ducking.from(), 1 - ducking.to(), block.ramp, pair, at);
            RowKernel.add(preview, 0, 1, 1, block.ramp, pair, at);
            Limiter.limit(pair, at);
        }
    }

    /** Copies frames of the block to one device channel. */
    public void copy(int channel, int from, float[] out, int at, int frames) {
        if (left >= 0 && (channel == left || channel == left + 1)) {
            System.arraycopy(pair, (channel - left) * Simd.BLOCK + from, out, at, frames);
        } else if (router != null) {
            router.copy(channel, from, out, at, frames);
        } else {
            Arrays.fill(out, at, at + frames, 0);
        }
    }
}

package cupola.engine;

import cupola.dsp.Ramp;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.engine.cue.CuePlayer;
import cupola.engine.output.OutputStage;
import cupola.engine.output.TestSignalPlayer;
import cupola.engine.relay.Relay;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Renders blocks on the piece's own grid and copies them out in whatever sizes the device asks for, so the samples
 * do not depend on the buffer size. {@link #render} and {@link #callback} neither lock nor allocate.
 */
public final class Engine {
    private static final int BLOCKS_PER_READOUT = 8;

    private final int rate;
    private final Playhead playhead;
    private final Block block = new Block();
    private final Block tail = new Block();
    private final RampTiming timing = new RampTiming();
    private final CuePlayer cues;
    private final TestSignalPlayer audition;
    private final Ramp fade;
    private final EngineReadout live = new EngineReadout();
    private final ReadoutExchange exchange = new ReadoutExchange();
    private final LoadGovernor governor = new LoadGovernor();
    private volatile EngineState wanted;
    private volatile boolean leaving;
    private volatile boolean silent;
    private EngineState applied;
    /** Frames of the block that have been copied out. */
    private int delivered;

    private int blocks;

    public Engine(EngineState state, int rate) {
        this.rate = rate;
        playhead = new Playhead(rate, state.plan().links.relay() != null);
        fade = new Ramp(Smoothing.TRANSPORT, rate);
        fade.jumpTo(1);
        wanted = state;
        applied = state;
        live.sampleRate = rate;
        state.plan().begin(live);
        cues = new CuePlayer(rate);
        audition = new TestSignalPlayer(rate);
        timing.atOnce = true;
        state.plan().setTargets(state, timing);
    }

    /** Any thread. A new plan comes in under a fade. */
    public void set(EngineState state) {
        wanted = state;
    }

    /** Fades out for good, before the device is closed. Any thread. */
    public void fadeOut() {
        leaving = true;
    }

    /** Whether that fade has ended. Any thread. */
    public boolean isFadedOut() {
        return silent;
    }

    /** The newest snapshot, valid until the next call, or null if there is no new one. One reader at a time. */
    public @Nullable EngineReadout takeReadout() {
        return exchange.take();
    }

    public CuePlayer cues() {
        return cues;
    }

    public LoadGovernor governor() {
        return governor;
    }

    /** A device's callback: {@link #render}, measured against its deadline. Audio thread. */
    public void callback(float[][] out, int frames) {
        long start = System.nanoTime();
        render(out, frames);
        governor.measure(
                (System.nanoTime() - start) / 1e9,
                (double) frames / rate,
                applied.mix().isOn(Parameter.ALLOW_THINNING));
    }

    /** Fills the start of one array per device channel. Audio thread. */
    public void render(float[][] out, int frames) {
        for (int done = 0; done < frames; ) {
            if (delivered == block.frames) {
                renderBlock();
                delivered = 0;
            }
            int count = Math.min(frames - done, block.frames - delivered);
            OutputStage output = applied.plan().output;
            for (int channel = 0; channel < out.length; channel++) {
                output.copy(channel, delivered, out[channel], done, count);
            }
            Relay relay = applied.plan().links.relay();
            if (relay != null) {
                relay.copy(delivered, done, count);
            }
            delivered += count;
            done += count;
        }
    }

    private void renderBlock() {
        EngineState state = wanted;
        if (state != applied && (state.plan() == applied.plan() || fade.to() == 0)) {
            apply(state);
        }
        RenderPlan plan = applied.plan();
        playhead.advance(applied.transport(), plan.stream, block);
        fade.setTarget(state.plan() != plan || leaving ? 0 : 1);
        fade.advance(block.frames);
        if (leaving && fade.from() == 0) {
            silent = true;
        }
        cues.begin(block, applied.cues());
        float[] feeds = plan.render(block, applied, cues, fade, governor.level(), live);
        plan.output.process(block, feeds, audition, leaving ? null : applied.audition(), live);
        if (blocks++ % BLOCKS_PER_READOUT == 0) {
            publish(plan);
        }
        if (playhead.joinsNext()) {
            for (int i = 0; i < LoopCrossfade.BLOCKS; i++) {
                playhead.describeTail(i, plan.stream, tail);
                plan.sources.render(tail, governor.level(), plan.loopCrossfade.tail[i], live);
            }
            plan.loopCrossfade.start();
            plan.sources.wfs.join();
        }
    }

    private void apply(EngineState state) {
        RenderPlan plan = state.plan();
        boolean swapped = plan != applied.plan();
        if (swapped) {
            plan.begin(live);
            cues.replan();
            if (plan.stream != applied.plan().stream) {
                playhead.change(plan.stream);
            }
        }
        timing.atOnce = swapped;
        timing.frames = state.mix().fade() == applied.mix().fade()
                ? 0
                : (int) (state.mix().fade().seconds() * rate);
        plan.setTargets(state, timing);
        applied = state;
    }

    private void publish(RenderPlan plan) {
        plan.sources.describe(block.end, applied.watched(), live);
        cues.describe(plan.sources.panSmoother, live);
        live.frame = playhead.shown();
        live.seek = playhead.seek;
        live.sounding = playhead.isSounding();
        live.ended = playhead.ended;
        live.diskMisses = playhead.misses;
        live.load = governor.load;
        live.safetyLevel = governor.level();
        exchange.publish(live);
        live.clearLevels();
    }
}

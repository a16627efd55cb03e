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
    private final Block tailBlock = new Block();
    private final RampTiming timing = new RampTiming();
    private final CuePlayer cues;
    private final TestSignalPlayer auditionPlayer;
    private final Ramp outputFade;
    private final EngineReadout readout = new EngineReadout();
    private final ReadoutExchange exchange = new ReadoutExchange();
    private final LoadGovernor governor = new LoadGovernor();
    private volatile EngineState wantedState;
    private volatile boolean fadeOutRequested;
    private volatile boolean fadedOut;
    private EngineState appliedState;
    /** Frames of the block that have been copied out. */
    private int deliveredFrames;

    private int blockCount;

    public Engine(EngineState state, int rate) {
        this.rate = rate;
        playhead = new Playhead(rate, state.plan().links.relay() != null);
        outputFade = new Ramp(Smoothing.TRANSPORT, rate);
        outputFade.jumpTo(1);
        wantedState = state;
        appliedState = state;
        readout.sampleRate = rate;
        state.plan().begin(readout);
        cues = new CuePlayer(rate);
        auditionPlayer = new TestSignalPlayer(rate);
        timing.atOnce = true;
        state.plan().setTargets(state, timing);
    }

    /** Any thread. A new plan comes in under a fade. */
    public void set(EngineState state) {
        wantedState = state;
    }

    /** Fades out for good, before the device is closed. Any thread. */
    public void fadeOut() {
        fadeOutRequested = true;
    }

    /** Whether that fade has ended. Any thread. */
    public boolean isFadedOut() {
        return fadedOut;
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
                appliedState.mix().isOn(Parameter.ALLOW_THINNING));
    }

    /** Fills the start of one array per device channel. Audio thread. */
    public void render(float[][] out, int frames) {
        for (int done = 0; done < frames; ) {
            if (deliveredFrames == block.frames) {
                renderBlock();
                deliveredFrames = 0;
            }
            int count = Math.min(frames - done, block.frames - deliveredFrames);
            OutputStage output = appliedState.plan().output;
            for (int channel = 0; channel < out.length; channel++) {
                output.copy(channel, deliveredFrames, out[channel], done, count);
            }
            Relay relay = appliedState.plan().links.relay();
            if (relay != null) {
                relay.copy(deliveredFrames, done, count);
            }
            deliveredFrames += count;
            done += count;
        }
    }

    private void renderBlock() {
        EngineState state = wantedState;
        if (state != appliedState && (state.plan() == appliedState.plan() || outputFade.to() == 0)) {
            apply(state);
        }
        RenderPlan plan = appliedState.plan();
        playhead.advance(appliedState.transport(), plan.stream, block);
        outputFade.setTarget(state.plan() != plan || fadeOutRequested ? 0 : 1);
        outputFade.advance(block.frames);
        if (fadeOutRequested && outputFade.from() == 0) {
            fadedOut = true;
        }
        cues.begin(block, appliedState.cues());
        float[] feeds = plan.render(block, appliedState, cues, outputFade, governor.level(), readout);
        plan.output.process(block, feeds, auditionPlayer, fadeOutRequested ? null : appliedState.audition(), readout);
        if (blockCount++ % BLOCKS_PER_READOUT == 0) {
            publish(plan);
        }
        if (playhead.joinsNext()) {
            for (int i = 0; i < LoopCrossfade.BLOCKS; i++) {
                playhead.describeTail(i, plan.stream, tailBlock);
                plan.sources.render(tailBlock, governor.level(), plan.loopCrossfade.tail[i], readout);
            }
            plan.loopCrossfade.start();
            plan.sources.wfs.join();
        }
    }

    private void apply(EngineState state) {
        RenderPlan plan = state.plan();
        boolean swapped = plan != appliedState.plan();
        if (swapped) {
            plan.begin(readout);
            cues.replan();
            if (plan.stream != appliedState.plan().stream) {
                playhead.change(plan.stream);
            }
        }
        timing.atOnce = swapped;
        timing.frames = state.mix().fade() == appliedState.mix().fade()
                ? 0
                : (int) (state.mix().fade().seconds() * rate);
        plan.setTargets(state, timing);
        appliedState = state;
    }

    private void publish(RenderPlan plan) {
        plan.sources.describe(block.end, appliedState.watched(), readout);
        cues.describe(plan.sources.panSmoother, readout);
        readout.frame = playhead.shown();
        readout.seek = playhead.seek;
        readout.sounding = playhead.isSounding();
        readout.ended = playhead.ended;
        readout.diskMisses = playhead.misses;
        readout.load = governor.load;
        readout.safetyLevel = governor.level();
        exchange.publish(readout);
        readout.clearLevels();
    }
}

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
 * The render loop of one device or one offline render. It renders blocks on the piece's control grid and copies them
 * out in whatever sizes the device asks for, so the samples do not depend on the buffer size.
 *
 * <p>Only the audio thread calls {@link #render} and {@link #callback}, which neither lock nor allocate. Other threads
 * pass settings in with {@link #set}, and get positions and levels back with {@link #takeReadout}.
 */
public final class Engine {
    private static final int BLOCKS_PER_READOUT = 8;

    private final int rate;
    private final Playhead playhead;
    private final Block block = new Block();

    /** Describes each block after a loop's end in turn, while those are rendered for the loop cross-fade. */
    private final Block tailBlock = new Block();

    private final RampTiming timing = new RampTiming();
    private final CuePlayer cues;
    private final TestSignalPlayer auditionPlayer;

    /** Fades all buses out and in around a change of plan, and out before the device closes. */
    private final Ramp outputFade;

    /** Collects levels on the audio thread until they are published. */
    private final EngineReadout readout = new EngineReadout();

    private final ReadoutExchange exchange = new ReadoutExchange();
    private final LoadGovernor governor = new LoadGovernor();

    /** The latest state that any thread has set. */
    private volatile EngineState wantedState;

    private volatile boolean fadeOutRequested;
    private volatile boolean fadedOut;

    /** The state that is being rendered. It lags behind {@link #wantedState} while an old plan fades out. */
    private EngineState appliedState;

    /** How many frames of the current block have been copied out. */
    private int deliveredFrames;

    private int blockCount;

    /** Creates an engine that starts with the state's settings in full, without ramps. The rate is in hertz. */
    public Engine(EngineState state, int rate) {
        this.rate = rate;
        playhead = new Playhead(rate, state.plan().links.relay() != null);
        outputFade = new Ramp(Smoothing.TRANSPORT, rate);
        outputFade.jumpTo(1);
        wantedState = state;
        appliedState = state;
        readout.sampleRate = rate;
        state.plan().initReadout(readout);
        cues = new CuePlayer(rate);
        auditionPlayer = new TestSignalPlayer(rate);
        timing.atOnce = true;
        state.plan().setTargets(state, timing);
    }

    /**
     * Replaces the state from the next block on. If the state has another plan, the old plan is faded out first and the
     * new one is then faded in. Any thread may call this, and the latest call wins.
     */
    public void set(EngineState state) {
        wantedState = state;
    }

    /** Starts a final fade to silence, so that the device can be closed without a click. Any thread may call this. */
    public void fadeOut() {
        fadeOutRequested = true;
    }

    /** Returns true once the fade that {@link #fadeOut} started has ended. Any thread may call this. */
    public boolean isFadedOut() {
        return fadedOut;
    }

    /**
     * Returns the newest readout, or null if none has been published since the last call. The result is valid until the
     * next call, so only one thread at a time may be the reader.
     */
    public @Nullable EngineReadout takeReadout() {
        return exchange.take();
    }

    /** Returns the cue player, which outlasts changes of plan. Other threads may submit commands and drain events. */
    public CuePlayer cues() {
        return cues;
    }

    /** Returns the CPU safety, which {@link #callback} feeds. Other threads may only ask it for percentiles. */
    public LoadGovernor governor() {
        return governor;
    }

    /**
     * Serves a device's callback: calls {@link #render}, and tells the load governor how much of the period that took.
     */
    public void callback(float[][] out, int frames) {
        long start = System.nanoTime();
        render(out, frames);
        governor.measure(
                (System.nanoTime() - start) / 1e9,
                (double) frames / rate,
                appliedState.mix().isOn(Parameter.ALLOW_THINNING));
    }

    /**
     * Writes the next frames to the start of {@code out}, which has one array for each device channel. It does not
     * measure the load, so the quality does not depend on how long it takes.
     */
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
                relay.copyToSends(deliveredFrames, done, count);
            }
            deliveredFrames += count;
            done += count;
        }
    }

    /**
     * Renders the next block into the plan's output stage. If the block ends a loop, this also renders the audio after
     * the loop's end, which the following blocks cross-fade into the loop's start.
     */
    private void renderBlock() {
        EngineState state = wantedState;
        // A state with another plan waits until the old plan has faded out.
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
        if (playhead.needsLoopTail()) {
            for (int i = 0; i < LoopCrossfade.BLOCKS; i++) {
                playhead.fillTailBlock(i, plan.stream, tailBlock);
                plan.sources.render(tailBlock, governor.level(), plan.loopCrossfade.tail[i], readout);
            }
            plan.loopCrossfade.start();
            plan.sources.wfs.startLoopCrossfade();
        }
    }

    /**
     * Makes a state the current one. A new plan takes its settings at once, since the outputs are silent by then.
     * Otherwise the settings ramp, and a newly recalled mix stretches those ramps over its own fade time.
     */
    private void apply(EngineState state) {
        RenderPlan plan = state.plan();
        boolean swapped = plan != appliedState.plan();
        if (swapped) {
            plan.initReadout(readout);
            cues.invalidateGains();
            if (plan.stream != appliedState.plan().stream) {
                playhead.switchStream(plan.stream);
            }
        }
        timing.atOnce = swapped;
        timing.recallFrames = state.mix().fade() == appliedState.mix().fade()
                ? 0
                : (int) (state.mix().fade().seconds() * rate);
        plan.setTargets(state, timing);
        appliedState = state;
    }

    /** Completes the readout, hands it to the reader's side, and starts collecting levels again. */
    private void publish(RenderPlan plan) {
        plan.sources.writeReadout(block.endSeconds, appliedState.watched(), readout);
        cues.writeReadout(plan.sources.panSmoother, readout);
        readout.frame = playhead.displayedFrame();
        readout.seek = playhead.appliedSeek;
        readout.sounding = playhead.isSounding();
        readout.ended = playhead.ended;
        readout.diskMisses = playhead.diskMisses;
        readout.load = governor.load;
        readout.safetyLevel = governor.level();
        exchange.publish(readout);
        readout.clearLevels();
    }
}

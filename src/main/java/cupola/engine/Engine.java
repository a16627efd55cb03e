package cupola.engine;

import cupola.dsp.Ramp;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.engine.cue.CuePlayer;
import cupola.engine.output.LimiterReport;
import cupola.engine.output.OutputBlock;
import cupola.engine.output.OutputLimiter;
import cupola.engine.output.TestSignalPlayer;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The render loop of one device or one offline render. It renders blocks on the piece's control grid and copies them
 * out in whatever sizes the device asks for, so the samples do not depend on the buffer size.
 *
 * <p>It renders one block ahead of the one that it copies out, so that the limiter sees each peak coming. The first
 * call renders both, so the piece itself is not delayed; only changes of state and live inputs come a block later.
 *
 * <p>Only the audio thread calls {@link #render(float[][], int)} and {@link #callback}, which neither lock nor
 * allocate. Other threads pass settings in with {@link #set}, and get positions and levels back with
 * {@link #takeReadout}.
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

    private final OutputLimiter limiter;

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

    /** The fade time in frames of a snapshot that was recalled in a provisional state, or 0. */
    private int unfinishedRecallFrames;

    /** The block that was rendered last, which waits for the limiter. It is null before the first. */
    private @Nullable OutputBlock ahead;

    /** The plan that rendered {@link #ahead}. */
    private RenderPlan aheadPlan;

    /** True if the final fade had ended before {@link #ahead} began. */
    private boolean aheadIsFadedOut;

    /** The limited block before {@link #ahead}, which is being copied out. */
    private @Nullable OutputBlock playing;

    private float deliveredCeiling = 1;

    /** How many frames of {@link #playing} have been copied out. */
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
        aheadPlan = state.plan();
        limiter = new OutputLimiter(state.ceilingDb(), rate);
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
     * Serves a device's callback: calls {@link #render(float[][], int)}, and tells the load governor how much of the
     * period that took.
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
        render(out, frames, null);
    }

    /** Renders as {@link #render(float[][], int)} does, and adds what the limiter did to a report, if there is one. */
    public void render(float[][] out, int frames, @Nullable LimiterReport report) {
        deliveredCeiling = 0;
        for (int done = 0; done < frames; ) {
            OutputBlock output = playing;
            if (output == null || deliveredFrames == output.frames()) {
                renderBlock();
                deliveredFrames = 0;
                continue;
            }
            int count = Math.min(frames - done, output.frames() - deliveredFrames);
            for (int channel = 0; channel < out.length; channel++) {
                output.copy(channel, deliveredFrames, out[channel], done, count);
            }
            Relay relay = aheadPlan.links.relay();
            if (relay != null) {
                relay.copyToSends(deliveredFrames, done, count);
            }
            if (report != null) {
                report.add(output, limiter.gains, deliveredFrames, out, done, count);
            }
            deliveredCeiling = Math.max(deliveredCeiling, output.ceiling());
            deliveredFrames += count;
            done += count;
        }
    }

    /**
     * Returns the linear ceiling of the frames that were last copied out, or its highest value if it was ramping. Only
     * the audio thread may call this.
     */
    public float deliveredCeiling() {
        return deliveredCeiling;
    }

    /**
     * Renders the next block, and releases the one before it. If the block ends a loop, this also renders the audio
     * after the loop's end, which the following blocks cross-fade into the loop's start.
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
        cues.begin(block, appliedState.cues());
        // A lower ceiling does not wait for its state's plan.
        OutputBlock next = plan.output.begin(block, limiter.advanceCeiling(state.ceilingDb(), block.frames));
        plan.render(block, appliedState, cues, outputFade, governor.level(), next, readout);
        plan.output.finish(block, auditionPlayer, fadeOutRequested ? null : appliedState.audition(), readout);
        release(plan, next);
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

    /** Limits the block that was held back, now that the next one is known, and holds that one back instead. */
    private void release(RenderPlan plan, OutputBlock next) {
        limiter.lookAhead(next);
        playing = ahead;
        if (playing != null) {
            playing.limit(limiter.gains);
            // After a change of plan the readout has other buses, and the old plan's last block is all but silent.
            if (aheadPlan == plan) {
                playing.meter(limiter.gains, readout);
            }
        }
        Relay relay = plan.links.relay();
        if (relay != null) {
            limiter.gains.writeHeader(relay.heldPorts()[RelayFormat.HEADER_PORT]);
        }
        if (aheadIsFadedOut) {
            fadedOut = true;
        }
        ahead = next;
        aheadPlan = plan;
        aheadIsFadedOut = fadeOutRequested && outputFade.from() == 0;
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
        if (state.mix().fade() != appliedState.mix().fade()) {
            timing.recallFrames = (int) (state.mix().fade().seconds() * rate);
            unfinishedRecallFrames = timing.recallFrames;
        } else {
            timing.recallFrames = state.provisional() ? 0 : unfinishedRecallFrames;
        }
        unfinishedRecallFrames = state.provisional() ? unfinishedRecallFrames : 0;
        plan.setTargets(state, timing);
        appliedState = state;
    }

    /** Completes the readout, hands it to the reader's side, and starts collecting levels again. */
    private void publish(RenderPlan plan) {
        plan.sources.writeReadout(block.endSeconds, appliedState.watched(), readout);
        plan.selection.spreadToBuses(readout.gains);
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

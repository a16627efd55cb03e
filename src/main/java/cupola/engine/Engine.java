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
import cupola.engine.output.Quantiser;
import cupola.engine.output.TestSignalPlayer;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.mix.Cue;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import java.util.List;
import java.util.function.BiConsumer;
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
    private final Deck deck;
    private final Outro outro;
    private final TimecodeSender timecode = new TimecodeSender();
    private final Block block = new Block();

    /** Describes each block after a loop's end in turn, while those are rendered for the loop cross-fade. */
    private final Block tailBlock = new Block();

    private final RampTiming timing = new RampTiming();

    /** The two players take turns, since a piece that is taken over from keeps its own for the outro. */
    private final List<CuePlayer> cuePlayers;

    private volatile CuePlayer cues;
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

    /** The id of the plan of {@link #appliedState}, for other threads. */
    private volatile long planId;

    /** The id of the plan that the last piece was played on, if the present one followed it by itself. */
    private long followedPlanId;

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
    private int deliveredTimecodeChannel = -1;

    /** How many frames of {@link #playing} have been copied out. */
    private int deliveredFrames;

    private int blockCount;

    /** Creates an engine that starts with the state's settings in full, without ramps. The rate is in hertz. */
    public Engine(EngineState state, int rate) {
        this.rate = rate;
        deck = new Deck(rate, state.plan().links.relay() != null);
        outputFade = new Ramp(Smoothing.TRANSPORT, rate);
        outputFade.jumpTo(1);
        wantedState = state;
        appliedState = state;
        aheadPlan = state.plan();
        limiter = new OutputLimiter(state.ceilingDb(), rate);
        readout.sampleRate = rate;
        state.plan().initReadout(readout);
        planId = state.plan().id();
        cuePlayers = List.of(new CuePlayer(rate), new CuePlayer(rate));
        cues = cuePlayers.getFirst();
        outro = new Outro(rate, cuePlayers.getLast());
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

    /** Returns the player for the present piece's cues, to which other threads may submit commands. */
    public CuePlayer cues() {
        return cues;
    }

    /** Does {@link CuePlayer#drain} for the present piece and the one before it. */
    public void drainCues(BiConsumer<Cue, Boolean> listener) {
        cuePlayers.forEach(player -> player.drain(listener));
    }

    /** Returns the id of the plan that is playing, which tells when a piece has followed. Any thread may call this. */
    public long planId() {
        return planId;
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
        deliveredTimecodeChannel = -1;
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
            deliveredTimecodeChannel = Math.max(deliveredTimecodeChannel, output.timecodeChannel());
            deliveredFrames += count;
            done += count;
        }
    }

    /** Readies the frames that were last copied out for integers. Only the audio thread may call this. */
    public void quantise(Quantiser quantiser, float[][] out, int frames) {
        quantiser.process(out, frames, deliveredCeiling, deliveredTimecodeChannel);
    }

    /**
     * Renders the next block, and releases the one before it. If the block ends a loop, this also renders the audio
     * after the loop's end, which the following blocks cross-fade into the loop's start.
     */
    private void renderBlock() {
        EngineState state = takeState();
        RenderPlan plan = appliedState.plan();
        Playhead playhead = deck.playhead;
        deck.advance(appliedState, block);
        outputFade.setTarget(state.plan() != plan || fadeOutRequested ? 0 : 1);
        outputFade.advance(block.frames);
        cues.begin(block, appliedState.cues());
        // A lower ceiling does not wait for its state's plan.
        OutputBlock next = plan.output.begin(block, limiter.advanceCeiling(state.ceilingDb(), block.frames));
        plan.render(block, appliedState, cues, outputFade, governor.level(), next, readout);
        plan.output.finish(block, auditionPlayer, fadeOutRequested ? null : appliedState.audition(), readout);
        outro.addTo(next, state.mix(), outputFade, governor.level());
        timecode.write(appliedState.sync(), state.sync().output(), block, next);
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

    /** Applies the latest state if it can be yet, or goes over to the next piece. Returns the state that is wanted. */
    private EngineState takeState() {
        EngineState state = wantedState;
        EngineState next = state.show().next();
        if (next != null && next.plan() == appliedState.plan()) {
            // The next piece has followed by itself, and the control thread does not know yet.
            state = next;
            next = null;
        }
        boolean samePlan = state.plan() == appliedState.plan();
        if (samePlan && deck.isNextDue(state) && next != null) {
            cues.cutAll();
            if (canTakeOver(next)) {
                takeOver(next);
                followedPlanId = state.plan().id();
                return next;
            }
        }
        if (!samePlan && isCued(state) && canTakeOver(state)) {
            takeOver(state);
        } else if (state != appliedState && (samePlan || outputFade.to() == 0)) {
            // Any other state with a new plan has waited until the old plan has faded out.
            changeStream(state);
            apply(state);
        }
        return state;
    }

    private boolean isCued(EngineState state) {
        return state.show().cuedFrame() >= 0 && state.plan().id() != followedPlanId;
    }

    /** Returns true if the present piece can be left to the outro. Nodes are fed only one piece at a time. */
    private boolean canTakeOver(EngineState next) {
        RenderPlan plan = appliedState.plan();
        boolean runs = deck.isSounding() && deck.frame() < plan.stream.frames();
        return plan.canOverlap(next.plan())
                && (plan.links.relay() == null ? !runs || !deck.isChasing() : !runs && !cues.isBusy());
    }

    private void takeOver(EngineState next) {
        cues = outro.start(appliedState, deck.frame(), deck.playhead.gain(), cues);
        deck.begin(next);
        apply(next);
        next.plan().sources.inputs.fade.jumpTo(0);
        next.plan().sources.inputs.fade.setTarget(1);
    }

    /** Moves the deck to a state's stream, if that is another one. The outputs must be silent if its plan is. */
    private void changeStream(EngineState state) {
        RenderPlan plan = state.plan();
        if (plan != appliedState.plan()) {
            outro.drop();
            plan.sources.inputs.fade.jumpTo(1);
        }
        if (plan.stream == appliedState.plan().stream) {
            return;
        }
        if (isCued(state)) {
            deck.begin(state);
        } else if (plan.id() == followedPlanId) {
            // The next piece was withdrawn just as it followed, so the last one must not play again.
            deck.switchStream(plan.stream, plan.stream.frames());
            deck.playhead.appliedSeek = state.transport().seek();
        } else {
            deck.switchStream(plan.stream, deck.frame());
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
            planId = plan.id();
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
        if (swapped && plan.links.relay() != null && state.show().cuedFrame() >= 0) {
            plan.holdBelow(appliedState.plan(), deck.framesStillDelayed(state.calibration()));
        }
        appliedState = state;
    }

    /** Completes the readout, hands it to the reader's side, and starts collecting levels again. */
    private void publish(RenderPlan plan) {
        plan.sources.writeReadout(block.endSeconds, appliedState.watched(), readout);
        plan.selection.spreadToBuses(readout.gains);
        cues.writeReadout(plan.sources.panSmoother, readout);
        deck.writeReadout(appliedState, readout);
        readout.faded = plan.hasFaded();
        readout.load = governor.load;
        readout.safetyLevel = governor.level();
        exchange.publish(readout);
        readout.clearLevels();
    }
}

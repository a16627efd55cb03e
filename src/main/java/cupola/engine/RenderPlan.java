package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.engine.cue.CuePlayer;
import cupola.engine.output.BassManager;
import cupola.engine.output.BusChain;
import cupola.engine.output.ClipSequence;
import cupola.engine.output.OutputBlock;
import cupola.engine.output.OutputConfig;
import cupola.engine.output.OutputStage;
import cupola.engine.output.SpeakerSelection;
import cupola.engine.output.SweepPlayer;
import cupola.engine.output.TestSignal;
import cupola.engine.output.TestSignalPlayer;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.engine.source.LiveInputs;
import cupola.engine.source.SourceMixer;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import cupola.stream.Varispeed;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The signal chain for one scene on one layout, with all the memory that playing it needs. A change of the sources, the
 * layout, the routing or the speakers that are left out needs a new plan; a change of the mix or of a trajectory does
 * not.
 *
 * <p>A plan is built on any thread, and then belongs to the audio thread of one engine. After that, control threads
 * change it only through {@link #setTrajectories} and {@link #prepare}.
 */
public final class RenderPlan {
    private static final double DIM_GAIN = 0.1;
    private static final AtomicLong LAST_ID = new AtomicLong();

    /** The whole layout, with any speakers that are left out. Readouts and calibration are indexed by its buses. */
    public final Layout layout;

    /** The speakers that are played. All the stages work on its rows. */
    final SpeakerSelection selection;

    /** The scene's audio. The plan does not close it, and several plans can share it. */
    final AudioStream stream;

    /** Reads that audio while timecode is followed. */
    final Varispeed varispeed;

    /** The first stage, which pans and mixes the sources onto the buses. */
    final SourceMixer sources;

    /** The last stage, which the engine finishes itself. */
    final OutputStage output;

    /** Holds the buses' audio from after a loop's end, which the engine renders into it. */
    final LoopCrossfade loopCrossfade;

    private final long id = LAST_ID.incrementAndGet();

    /** The live inputs and the relay. The engine copies the relay's ports out along with the device's channels. */
    final ExternalLinks links;

    private final Ramp master;
    private final Ramp muteAndDim;

    /** The piece's level in a concert, and the fade of its Stop, which is squared so that it ends gently. */
    private final Ramp level;

    private final Ramp stopFade;

    /** Keeps the gain down for {@link #heldFrames}; see {@link #holdBelow}. */
    private final Ramp hold;

    private int heldFrames;
    private final int rate;
    private final OutputConfig outputs;

    /** Lets a node check that it has the same layout and routing. */
    private final int fingerprint;

    /** Lets a node check that it leaves the same speakers out. */
    private final int leftOutFingerprint;

    /** The indices of the sources that have a position in the room, which are those that netjuce carries. */
    private final int[] placedSources;

    private final int sourceCount;
    private final BassManager bass;
    private final TestSignalPlayer testPlayer;
    private final SweepPlayer sweepPlayer;
    private final BusChain chain;
    private final PreparedParts prepared;

    /** The whole master gain at the start and the end of the block that is being rendered. */
    private float gainFrom;

    private float gainTo;

    /** Creates a plan with no live inputs and no render nodes. */
    public RenderPlan(Scene scene, AudioStream stream, Layout layout, OutputConfig outputs, int rate) {
        this(scene, stream, layout, outputs, ExternalLinks.NONE, rate);
    }

    public RenderPlan(
            Scene scene, AudioStream stream, Layout layout, OutputConfig outputs, ExternalLinks links, int rate) {
        this.links = links;
        this.layout = layout;
        this.stream = stream;
        this.outputs = outputs;
        this.rate = rate;
        varispeed = new Varispeed(stream);
        level = new Ramp(Smoothing.PARAMETER, rate);
        stopFade = new Ramp(Smoothing.PARAMETER, rate);
        hold = new Ramp(Smoothing.PARAMETER, rate);
        hold.jumpTo(1);
        sourceCount = scene.sources().size();
        prepared = new PreparedParts(sourceCount);
        selection = new SpeakerSelection(layout, outputs.leftOut());
        Layout played = selection.played;
        sources = new SourceMixer(scene, played, stream, links.relay(), rate);
        master = new Ramp(Smoothing.PARAMETER, rate);
        muteAndDim = new Ramp(Smoothing.FADER, rate);
        fingerprint = RelayFormat.fingerprint(layout, outputs.routing());
        leftOutFingerprint =
                RelayFormat.fingerprint(IntStream.range(0, layout.busCount()).filter(selection::isLeftOut));
        placedSources = scene.placedIndices();
        bass = new BassManager(played, rate);
        testPlayer = new TestSignalPlayer(rate);
        sweepPlayer = new SweepPlayer(rate);
        chain = new BusChain(played.busCount(), rate);
        output = new OutputStage(selection, outputs, links.relay() != null, sources.panSmoother, sources.mixer, rate);
        loopCrossfade = new LoopCrossfade(Simd.BLOCK * output.mixedRows);
    }

    /** Returns the number, unique to this plan, that its readouts carry in {@link EngineReadout#plan}. */
    public long id() {
        return id;
    }

    /**
     * Takes over the trajectories of an edited scene, which must have the same sources and audio as the plan's own.
     * They take effect with the next state. Call it from one control thread at a time.
     */
    public void setTrajectories(Scene scene) {
        sources.setTrajectories(scene);
    }

    /**
     * Builds whatever a mix needs that is too slow or large for the audio thread. Call it from one control thread at a
     * time. If it throws, the mixes that were prepared before can still be played.
     */
    public void prepare(Mix mix) {
        if (!prepared.covers(mix)) {
            sources.prepare(mix);
            prepared.add(mix);
        }
        if (output.downmix != null) {
            output.downmix.prepare(mix);
        }
    }

    /** Returns true if {@link #prepare} has nothing to do for a mix. It neither builds nor waits. */
    public boolean isPrepared(Mix mix) {
        return prepared.covers(mix) && (output.downmix == null || output.downmix.isPrepared(mix));
    }

    /**
     * Returns the wanted mix if the plan has the parts for it. Otherwise it returns a copy with the panners and
     * distance cues of a former mix, which the plan must have them for. It neither builds nor waits.
     */
    public Mix playable(Mix wanted, Mix former) {
        return prepared.covers(wanted) ? wanted : prepared.withPartsOf(wanted, former);
    }

    /** Clears a readout's levels and labels it with this plan's id and sizes, when the plan comes into use. */
    void initReadout(EngineReadout readout) {
        readout.clearLevels();
        readout.plan = id;
        readout.sources = sourceCount;
        readout.buses = layout.busCount();
    }

    /** Starts every stage's ramps towards the settings of a state. */
    void setTargets(EngineState state, RampTiming timing) {
        sources.setTargets(state.mix(), timing);
        bass.setTargets(state.mix(), timing.atOnce);
        output.setTargets(state.mix(), timing.atOnce);
        chain.setTargets(state.calibration(), selection, timing.atOnce);
        timing.setTarget(master, Decibels.toGain(state.mix().get(Parameter.GAIN_DB)));
        setMuteAndDim(state.mix(), timing.atOnce);
        ShowState show = state.show();
        level.setTarget(show.level(), timing.atOnce);
        stopFade.setTargetOver(show.stopSeconds() > 0 ? 0 : 1, (int) (show.stopSeconds() * rate));
        if (timing.atOnce) {
            stopFade.jumpToTarget();
        }
    }

    void setMuteAndDim(Mix mix, boolean atOnce) {
        muteAndDim.setTarget(selection.silent ? 0 : muteAndDimGain(mix), atOnce);
    }

    /**
     * Keeps the gain at most at that of the plan before for some frames. A node has one chain for both pieces, and
     * applies the gain after its delays, so it would otherwise lift the end of the last piece to this one's level.
     */
    void holdBelow(RenderPlan before, int frames) {
        float was = before.master.to() * before.level.to() * before.stopFade.to() * before.stopFade.to();
        float is = master.to() * level.to();
        if (frames > 0 && was < is) {
            heldFrames = frames;
            hold.jumpTo(was / is);
        }
    }

    /** Returns true once the fade of a concert's Stop has reached silence. */
    boolean hasFaded() {
        return stopFade.to() == 0;
    }

    /** Returns true if another plan has the same rows and outputs, so that their blocks can be added. */
    boolean canOverlap(RenderPlan other) {
        return layout == other.layout
                && leftOutFingerprint == other.leftOutFingerprint
                && selection.played.busCount() == other.selection.played.busCount()
                && outputs.routing() == other.outputs.routing()
                && outputs.monitor() == other.outputs.monitor()
                && outputs.phones() == other.outputs.phones();
    }

    private static double muteAndDimGain(Mix mix) {
        if (mix.isOn(Parameter.MUTE_ALL)) {
            return 0;
        }
        return mix.isOn(Parameter.DIM) ? DIM_GAIN : 1;
    }

    /**
     * Renders one block through the sources, bass management, the channel test, the bus chain and any sweep, and fills
     * the relay's ports if there are nodes.
     *
     * @param fade the engine's fade around a change of plan, already advanced for this block
     * @param out the block from the output stage, whose buses are overwritten
     * @param meters collects the sources' levels
     */
    void render(
            Block block,
            EngineState state,
            CuePlayer cues,
            Ramp fade,
            int safetyLevel,
            OutputBlock out,
            EngineReadout meters) {
        float[] buses = out.feeds.rows;
        Relay relay = links.relay();
        if (relay != null) {
            relay.begin();
        }
        sources.render(block, safetyLevel, buses, meters);
        loopCrossfade.process(block, buses);
        LiveInputs inputs = links.inputs();
        meters.nonFinite += inputs == null ? 0 : inputs.pull(block.frames);
        sources.renderLive(block, state.mix(), inputs, cues, buses, meters);
        bass.process(block, buses);
        if (relay != null) {
            sources.copyLowFeeds(block, buses, relay.ports());
        }
        addTestAndAdvance(block, state.test(), state.sweeps(), fade, buses);
        if (relay != null) {
            finishRelayBlock(relay, block, gainFrom, gainTo, out.ceiling());
        }
        finishBuses(block, out, meters);
    }

    /**
     * Renders a block as {@link #render} does, for a piece that another has taken over from. That one has pulled the
     * live inputs already, and has the relay to itself, so with nodes no source, input or cue may still sound here.
     */
    void renderOutro(
            Block block, Mix mix, CuePlayer cues, Ramp fade, int safetyLevel, OutputBlock out, EngineReadout meters) {
        float[] buses = out.feeds.rows;
        sources.render(block, safetyLevel, buses, meters);
        loopCrossfade.process(block, buses);
        sources.renderLive(block, mix, links.relay() == null ? links.inputs() : null, cues, buses, meters);
        bass.process(block, buses);
        addTestAndAdvance(block, null, null, fade, buses);
        finishBuses(block, out, meters);
    }

    /** Adds the channel test's signal, renders any sweep, and works out the whole master gain for the block. */
    private void addTestAndAdvance(
            Block block, @Nullable TestSignal test, @Nullable ClipSequence sweeps, Ramp fade, float[] buses) {
        testPlayer.render(test, block);
        int tested = selection.rowOf(testPlayer.bus());
        if (tested >= 0) {
            testPlayer.addTo(buses, tested * Simd.BLOCK, block);
        }
        output.takeCorrections(block);
        master.advance(block.frames);
        muteAndDim.advance(block.frames);
        level.advance(block.frames);
        stopFade.advance(block.frames);
        heldFrames = Math.max(0, heldFrames - block.frames);
        if (heldFrames == 0) {
            hold.setTarget(1);
        }
        hold.advance(block.frames);
        sweepPlayer.render(sweeps, block, muteAndDim.from() * fade.from(), muteAndDim.to() * fade.to());
        gainFrom = master.from() * muteAndDim.from() * fade.from() * sweepPlayer.othersFrom();
        gainTo = master.to() * muteAndDim.to() * fade.to() * sweepPlayer.othersTo();
        gainFrom *= hold.from() * level.from() * stopFade.from() * stopFade.from();
        gainTo *= hold.to() * level.to() * stopFade.to() * stopFade.to();
    }

    private void finishBuses(Block block, OutputBlock out, EngineReadout meters) {
        meters.nonFinite += chain.process(block, gainFrom, gainTo, out.feeds);
        sweepPlayer.addTo(out.feeds, selection, block);
    }

    /**
     * Writes the header that lets nodes repeat the stages after panning, and ends the relay's block. {@code from} and
     * {@code to} are the whole master gain at the block's start and end.
     */
    private void finishRelayBlock(Relay relay, Block block, float from, float to, float ceiling) {
        float[] header = relay.ports()[RelayFormat.HEADER_PORT];
        header[RelayFormat.ROOM_FINGERPRINT] = fingerprint;
        header[RelayFormat.ROW_COUNT] = RelayFormat.CUE_ROWS + sourceCount;
        header[RelayFormat.MASTER_GAIN] = from;
        header[RelayFormat.MASTER_GAIN + 1] = to;
        header[RelayFormat.CEILING] = ceiling;
        header[RelayFormat.LEFT_OUT_FINGERPRINT] = leftOutFingerprint;
        header[RelayFormat.TEST_BUS] = testPlayer.bus();
        testPlayer.addTo(relay.ports()[RelayFormat.TEST_PORT], 0, block);
        sweepPlayer.write(relay.ports());
        bass.writeHeader(header);
        sources.panSmoother.calculator.writeSettings(header, RelayFormat.PAN_SETTINGS);
        relay.finish(block, placedSources);
        chain.write(relay.sequence(), selection, relay.ports());
    }
}

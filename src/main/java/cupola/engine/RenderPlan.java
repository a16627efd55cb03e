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
import cupola.engine.output.OutputConfig;
import cupola.engine.output.OutputStage;
import cupola.engine.output.TestSignalPlayer;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.engine.source.SourceMixer;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A scene on a layout, with all the memory that playing it needs. It is built on any thread, and then belongs to
 * the audio thread of one engine.
 */
public final class RenderPlan {
    private static final double DIM_GAIN = 0.1;
    private static final AtomicLong LAST_ID = new AtomicLong();

    public final Layout layout;
    final AudioStream stream;
    final SourceMixer sources;
    final OutputStage output;
    final LoopCrossfade loopCrossfade;

    private final long id = LAST_ID.incrementAndGet();
    final ExternalLinks links;
    private final Ramp master;
    private final Ramp muteAndDim;
    private final int fingerprint;
    private final int[] placedSources;
    private final int sourceCount;
    private final BassManager bass;
    private final TestSignalPlayer testPlayer;
    private final BusChain chain;
    private final float[] buses;

    public RenderPlan(Scene scene, AudioStream stream, Layout layout, OutputConfig outputs, int rate) {
        this(scene, stream, layout, outputs, ExternalLinks.NONE, rate);
    }

    public RenderPlan(
            Scene scene, AudioStream stream, Layout layout, OutputConfig outputs, ExternalLinks links, int rate) {
        this.links = links;
        this.layout = layout;
        this.stream = stream;
        sourceCount = scene.sources().size();
        sources = new SourceMixer(scene, layout, stream, links.relay(), rate);
        master = new Ramp(Smoothing.PARAMETER, rate);
        muteAndDim = new Ramp(Smoothing.FADER, rate);
        fingerprint = RelayFormat.fingerprint(layout, outputs.routing());
        placedSources = scene.placed();
        bass = new BassManager(layout, rate);
        testPlayer = new TestSignalPlayer(rate);
        chain = new BusChain(layout.busCount(), rate);
        output = new OutputStage(layout, outputs, sources.panSmoother, rate);
        buses = new float[Simd.BLOCK * layout.busCount()];
        loopCrossfade = new LoopCrossfade(buses.length);
    }

    /** As in {@link EngineReadout#plan}. */
    public long id() {
        return id;
    }

    /**
     * Takes the trajectories of a scene that sounds like its own, from the next state on. One control thread at a time.
     */
    public void follow(Scene scene) {
        sources.follow(scene);
    }

    /** Makes whatever a mix needs that is too slow for the audio thread. A control thread. */
    void prepare(Mix mix) {
        sources.prepare(mix);
        if (output.downmix != null) {
            output.downmix.prepare(mix);
        }
    }

    void begin(EngineReadout readout) {
        readout.clearLevels();
        readout.plan = id;
        readout.sources = sourceCount;
        readout.buses = layout.busCount();
    }

    void setTargets(EngineState state, RampTiming timing) {
        sources.setTargets(state.mix(), timing);
        bass.setTargets(state.mix(), timing.atOnce);
        chain.setTargets(state.calibration(), timing.atOnce);
        timing.setTarget(master, Decibels.toGain(state.mix().get(Parameter.GAIN_DB)));
        muteAndDim.setTarget(muteAndDimGain(state.mix()), timing.atOnce);
    }

    private static double muteAndDimGain(Mix mix) {
        if (mix.isOn(Parameter.MUTE_ALL)) {
            return 0;
        }
        return mix.isOn(Parameter.DIM) ? DIM_GAIN : 1;
    }

    /** Gives the speaker feeds, which the output stage takes next. */
    float[] render(Block block, EngineState state, CuePlayer cues, Ramp fade, int safetyLevel, EngineReadout meters) {
        Relay relay = links.relay();
        if (relay != null) {
            relay.begin();
        }
        sources.render(block, safetyLevel, buses, meters);
        loopCrossfade.process(block, buses);
        sources.renderLive(block, state.mix(), links.inputs(), cues, buses, meters);
        bass.process(block, buses);
        if (relay != null) {
            sources.copyLow(block, buses, relay.ports[RelayFormat.LOW]);
        }
        testPlayer.render(state.test(), buses, block);
        master.advance(block.frames);
        muteAndDim.advance(block.frames);
        float from = master.from() * muteAndDim.from() * fade.from();
        float to = master.to() * muteAndDim.to() * fade.to();
        if (relay != null) {
            finishRelayBlock(relay, block, from, to);
        }
        chain.process(block, from, to, buses, meters);
        return buses;
    }

    private void finishRelayBlock(Relay relay, Block block, float from, float to) {
        float[] header = relay.ports[RelayFormat.HEADER];
        header[RelayFormat.ROOM] = fingerprint;
        header[RelayFormat.ROWS] = RelayFormat.CUE_ROWS + sourceCount;
        header[RelayFormat.GAIN] = from;
        header[RelayFormat.GAIN + 1] = to;
        header[RelayFormat.TEST_BUS] = testPlayer.copy(relay.ports[RelayFormat.TEST], block);
        bass.write(header);
        sources.panSmoother.calculator.write(header, RelayFormat.STAGE);
        relay.finish(block, placedSources);
        chain.write(relay.sequence(), header);
    }
}

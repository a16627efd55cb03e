package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Snapshot;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A scene on a layout, with all the memory that playing it needs. It is built on any thread, and then belongs to
 * the audio thread of one engine.
 */
public final class RenderPlan {
    private static final AtomicLong COUNT = new AtomicLong();

    final Layout layout;
    final AudioStream stream;
    final SourceMixer sources;
    final OutputStage output;
    final Joiner joiner;

    private final long id = COUNT.incrementAndGet();
    private final Links links;
    private final int sourceCount;
    private final BassManager bass;
    private final TestVoice test;
    private final BusChain chain;
    private final float[] buses;

    public RenderPlan(Scene scene, AudioStream stream, Layout layout, Outputs outputs, int rate) {
        this(scene, stream, layout, outputs, Links.NONE, rate);
    }

    public RenderPlan(Scene scene, AudioStream stream, Layout layout, Outputs outputs, Links links, int rate) {
        this.links = links;
        this.layout = layout;
        this.stream = stream;
        sourceCount = scene.sources().size();
        sources = new SourceMixer(scene, layout, stream, rate);
        bass = new BassManager(layout, rate);
        test = new TestVoice(rate);
        chain = new BusChain(layout.busCount(), rate);
        output = new OutputStage(layout, outputs, sources.panning, rate);
        buses = new float[Simd.BLOCK * layout.busCount()];
        joiner = new Joiner(buses.length);
    }

    /** As in {@link Snapshot#plan}. */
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

    void begin(Snapshot snapshot) {
        snapshot.clearLevels();
        snapshot.plan = id;
        snapshot.sources = sourceCount;
        snapshot.buses = layout.busCount();
    }

    void aim(EngineState state, Pace pace) {
        sources.aim(state.mix(), pace);
        bass.aim(state.mix(), pace.atOnce);
        chain.aim(state.mix(), state.calibration(), pace);
    }

    /** Gives the speaker feeds, which the output stage takes next. */
    float[] render(Block block, EngineState state, CuePlayer cues, Ramp fade, int safetyLevel, Snapshot meters) {
        sources.render(block, safetyLevel, buses, meters);
        joiner.process(block, buses);
        sources.renderLive(block, state.mix(), links.inputs(), cues, buses, meters);
        bass.process(block, buses);
        test.render(state.test(), buses, block);
        chain.process(block, fade, buses, meters);
        return buses;
    }
}

package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.Monitor;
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

    private final long id = COUNT.incrementAndGet();
    private final int sourceCount;
    private final BassManager bass;
    private final TestVoice test;
    private final BusChain chain;
    private final float[] buses;

    /** {@code channels} is what the device has; with {@link Monitor#SPEAKERS} it must cover every route. */
    public RenderPlan(Scene scene, AudioStream stream, Layout layout, Routing routing, Monitor monitor, int channels,
            int rate) {
        this.layout = layout;
        this.stream = stream;
        sourceCount = scene.sources().size();
        sources = new SourceMixer(scene, layout, stream, rate);
        bass = new BassManager(layout, rate);
        test = new TestVoice(rate);
        chain = new BusChain(layout.busCount(), rate);
        output = monitor == Monitor.SPEAKERS ? new Patch(routing) : new FoldDown(layout, channels, sources.panning);
        buses = new float[Simd.BLOCK * layout.busCount()];
    }

    /** As in {@link Snapshot#plan}. */
    public long id() {
        return id;
    }

    void begin(Snapshot snapshot) {
        snapshot.clearLevels();
        snapshot.plan = id;
        snapshot.sources = sourceCount;
        snapshot.buses = layout.busCount();
    }

    void aim(EngineState state, boolean atOnce) {
        sources.aim(state.mix(), atOnce);
        bass.aim(state.mix(), atOnce);
        chain.aim(state.mix(), state.calibration(), atOnce);
    }

    void render(Block block, EngineState state, Ramp fade, int safetyLevel, Snapshot meters) {
        sources.render(block, safetyLevel, buses, meters);
        bass.process(block, buses);
        test.render(state.test(), buses, block);
        chain.process(block, fade, buses, meters);
        output.process(block, buses);
    }
}

package cupola.engine.warmup;

import cupola.dsp.Simd;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.RenderPlan;
import cupola.engine.ShowState;
import cupola.engine.SyncState;
import cupola.engine.output.OutputConfig;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import cupola.stream.Varispeed;
import cupola.sync.FrameRate;
import cupola.sync.LtcEncoder;
import cupola.sync.MtcReading;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link WarmUpScript} for concerts and timecode: one piece taking over from another, LTC in both
 * directions, and following it. One thread at a time plays it, which must not be the audio thread.
 */
final class ShowWarmUp implements AutoCloseable {
    private static final int RATE = Scene.DEFAULT_RATE;
    private static final int FRAMES = 8192;
    private static final int BUFFER = 256;
    private static final int LTC_OUTPUT = 5;

    /** Following is mostly plain code, for which one round is enough, and it has to wait for the loader. */
    private static final int CHASED_ROUND = 4;

    private static final int VARISPEED_BLOCKS = 64;

    private final Scene scene = SyntheticScene.of(4, FRAMES, RATE);
    private final AudioStream stream = AudioStream.prefetching(scene, RATE, SyntheticScene.noise(scene));
    private final Varispeed varispeed = new Varispeed(stream);
    private final TimecodeReceiver receiver = new TimecodeReceiver(RATE);
    private final LtcEncoder encoder = new LtcEncoder();
    private final float[][] inputs = new float[1][BUFFER];
    private final float[][] out = new float[LTC_OUTPUT + 1][BUFFER];
    private final List<RenderPlan> plans;
    private final Engine engine;
    private final LongSupplier allocatedBytes;

    /** Creates the part. {@code allocatedBytes} counts what the calling thread has allocated. */
    ShowWarmUp(LongSupplier allocatedBytes) {
        this.allocatedBytes = allocatedBytes;
        Layout layout = SyntheticScene.standardRoom(5);
        Routing routing = new Routing(List.of(new Routing.Route(0, 0), new Routing.Route(1, 1)), 2);
        OutputConfig outputs = new OutputConfig(routing, MonitorMode.SPEAKERS, out.length);
        plans = Stream.generate(() -> new RenderPlan(scene, stream, layout, outputs, RATE))
                .limit(3)
                .toList();
        engine = new Engine(new EngineState(plans.getLast(), Mix.DEFAULT, Transport.STOPPED), RATE);
    }

    /** Plays a round, counted from 0, and returns the bytes that the audio path allocated in it. */
    long playRound(int round) {
        EngineState second = state(1 + round % 2, 0, null, null);
        engine.set(state(0, FRAMES - 2 * BUFFER, second, null));
        long allocated = play(0, 6);
        long before = allocatedBytes.getAsLong();
        for (int block = 0; block < VARISPEED_BLOCKS; block++) {
            varispeed.read(100.3 * block, 1.001);
        }
        allocated += allocatedBytes.getAsLong() - before;
        return round == CHASED_ROUND ? allocated + chase(1 + round % 2) : allocated;
    }

    @Override
    public void close() {
        stream.close();
    }

    /** Follows LTC from before the piece to after it, and then takes in some MTC. */
    private long chase(int plan) {
        receiver.listen(new TimecodeReceiver.Listening(0, FrameRate.FPS_25, 1));
        engine.set(state(plan, 0, null, receiver));
        long allocated = play(-0.3, 50);
        WarmUpScript.awaitLoader(stream);
        allocated += play(-0.3 + 50.0 * BUFFER / RATE, 45);
        receiver.listen(new TimecodeReceiver.Listening(-1, FrameRate.FPS_25, 1));
        engine.set(state(plan, 0, null, null));
        for (boolean running : new boolean[] {true, true, false}) {
            receiver.offer(new MtcReading(FrameRate.FPS_25, 0, System.nanoTime(), running));
            allocated += play(0, 1);
        }
        WarmUpScript.awaitLoader(stream);
        return allocated;
    }

    /** Runs some callbacks, with LTC from some seconds on at the input. */
    private long play(double seconds, int callbacks) {
        long before = allocatedBytes.getAsLong();
        for (int i = 0; i < callbacks; i++) {
            double from = seconds + (double) i * BUFFER / RATE;
            encoder.render(FrameRate.FPS_25, from, from + (double) BUFFER / RATE, inputs[0], BUFFER);
            receiver.process(inputs, BUFFER, System.nanoTime());
            engine.render(out, BUFFER);
        }
        return allocatedBytes.getAsLong() - before;
    }

    private EngineState state(int plan, long frame, @Nullable EngineState next, @Nullable TimecodeReceiver followed) {
        Transport transport = Transport.STOPPED.seekTo((double) frame / RATE).withPlaying(followed == null);
        return new EngineState(plans.get(plan), Mix.DEFAULT, transport)
                .with(
                        new ShowState(2, plan == 2 ? 0.1 : 0, frame, next, Simd.BLOCK),
                        new SyncState(LTC_OUTPUT, FrameRate.FPS_25, Timecode.ZERO, 0, followed, true));
    }
}

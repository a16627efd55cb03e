package cupola.engine;

import cupola.engine.warmup.SyntheticScene;
import cupola.engine.warmup.WarmUp;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.stream.AudioStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** A row of bin/measure: the slowest callback of a fresh JVM after each first use, in the audio thread's CPU time. */
final class FirstCallbacks {
    private static final int FRAMES = 64;

    private FirstCallbacks() {}

    public static void main(String[] arguments) throws IOException {
        long began = System.nanoTime();
        WarmUp.ensure();
        System.out.println(Words.format("warm-up: %.1f s", (System.nanoTime() - began) / 1e9));
        EngineHarness harness = new EngineHarness(
                "allosphere",
                SyntheticScene.of(128, 480_000, Signals.RATE).sources(),
                IntStream.range(0, 128).mapToObj(i -> Signals.noise(480_000, i)).toArray(float[][]::new));
        harness.stream = AudioStream.prefetching(harness.scene, Signals.RATE, harness.audio);
        report("start", harness);
        harness.transport = harness.transport.seekTo(2);
        report("seek", harness);
        harness.mix = harness.mix.withStrip(3, strip -> strip.withSolo(true));
        report("solo", harness);
        harness.mix = harness.mix.withoutSolo();
        for (Spatializer panner : List.of(Spatializer.VBAP, Spatializer.LBAP, Spatializer.AMBISONICS)) {
            harness.set(Parameter.SPATIALIZER, panner.ordinal());
            report(Words.of(panner), harness);
        }
    }

    private static void report(String title, EngineHarness harness) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        float[][] out = new float[harness.channels()][FRAMES];
        long[] nanos = new long[750];
        harness.state();
        LockSupport.parkNanos(300_000_000);
        for (int i = 0; i < nanos.length; i++) {
            long start = threads.getCurrentThreadCpuTime();
            harness.engine.render(out, FRAMES);
            nanos[i] = threads.getCurrentThreadCpuTime() - start;
            LockSupport.parkNanos(1_333_333 - nanos[i]);
        }
        Arrays.sort(nanos);
        System.out.println(Words.format(
                "first %s: slowest %.0f%% of a 64-frame period, median %.0f%%",
                title, nanos[nanos.length - 1] / 13_333.0, nanos[nanos.length / 2] / 13_333.0));
    }
}

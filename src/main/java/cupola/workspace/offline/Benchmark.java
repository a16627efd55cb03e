package cupola.workspace.offline;

import cupola.edit.Coordinate;
import cupola.edit.SourceEdits;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.RenderPlan;
import cupola.engine.output.OutputConfig;
import cupola.engine.warmup.SyntheticScene;
import cupola.engine.warmup.WarmUp;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.layout.Speaker;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.pan.Spatializer;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times whole engine callbacks on a synthetic scene in which every source moves and sounds. A plain mixing loop is
 * timed in turn with them as a baseline. It runs on the calling thread, and opens no device.
 */
public final class Benchmark {
    private static final int RATE = Scene.DEFAULT_RATE;
    /** The looped scene's length. It fits in the stream's pages, so that the loader cannot hold the engine up. */
    private static final long FRAMES = 6 * 4096;

    private static final int ROUNDS = 10;

    private Benchmark() {}

    /**
     * The results of one run. Times are microseconds for one callback.
     *
     * @param baselineMedianMicros the median time of the plain mixing loop
     * @param deadlineMicros how long one buffer lasts, which a live callback must stay within
     * @param allocatedBytes the bytes that the timed engine callbacks allocated
     * @param warnings says so if the warm-up had not finished when the timing began
     */
    public record Figures(
            int callbacks,
            double medianMicros,
            double p999Micros,
            double maxMicros,
            double baselineMedianMicros,
            double deadlineMicros,
            long allocatedBytes,
            long diskMisses,
            List<Warning> warnings) {}

    /**
     * Returns how many speakers a panner is timed on when the user asks for a number. BS.2127 needs a standard layout,
     * and takes the largest that has no more, or else stereo.
     */
    public static int speakersFor(Spatializer panner, int wanted) {
        return panner == Spatializer.BS2127 ? mains(panner, wanted).size() : wanted;
    }

    /**
     * Returns the speakers for a panner. Wave field synthesis needs a ring, which has sources behind it and inside it.
     */
    private static List<Speaker> mains(Spatializer panner, int speakers) {
        if (panner.isWaveField()) {
            return IntStream.range(0, speakers)
                    .mapToObj(i -> new Speaker(i, Vec3.polar(360.0 * i / speakers, 0, 2)))
                    .toList();
        }
        return (panner == Spatializer.BS2127 ? SyntheticScene.standardRoom(speakers) : SyntheticScene.dome(speakers))
                .speakers();
    }

    /**
     * Warms the engine up, then measures for {@code seconds} in all, half of them on the baseline.
     *
     * @param speakers a number that {@link #speakersFor} gives for the panner
     * @param buffer the frames in each callback
     * @param hrtf the HRTF for a binaural run, or null for the built-in one
     */
    public static Figures run(
            int sources,
            int speakers,
            int buffer,
            double seconds,
            Spatializer panner,
            boolean binaural,
            @Nullable Hrtf hrtf) {
        WarmUp.ensure();
        List<Warning> warnings = WarmUp.warnings();
        Scene scene = SyntheticScene.of(sources, FRAMES, RATE);
        if (panner.isWaveField()) {
            scene = SourceEdits.change(
                    scene,
                    IntStream.range(0, sources / 2).boxed().toList(),
                    source -> source.withTrajectory(source.trajectory()
                            .map(key -> Coordinate.DISTANCE.set(
                                    key.with(key.position().in(Position.Space.POLAR)), 3))));
        }
        Layout dome = new Layout("", mains(panner, speakers), List.of());
        try (AudioStream stream = AudioStream.prefetching(scene, RATE, SyntheticScene.noise(scene))) {
            while (!stream.isLoaded(FRAMES - 1)) {
                LockSupport.parkNanos(1_000_000);
            }
            RenderPlan plan = new RenderPlan(
                    scene,
                    stream,
                    dome,
                    new OutputConfig(
                            Routing.of(dome, null, null, new Warnings("")),
                            binaural ? MonitorMode.BINAURAL : MonitorMode.SPEAKERS,
                            speakers,
                            -1,
                            hrtf,
                            null),
                    RATE);
            Engine engine = new Engine(
                    new EngineState(
                            plan,
                            Mix.DEFAULT.with(Parameter.SPATIALIZER, panner.ordinal()),
                            Transport.STOPPED.withLoop(true).withPlaying(true)),
                    RATE);
            float[][] out = new float[speakers][buffer];
            float[][] in = new float[sources][buffer];
            float[][] gains = new float[sources][speakers];
            Arrays.stream(in).forEach(row -> Arrays.fill(row, 0.01f));
            Arrays.stream(gains).forEach(row -> Arrays.fill(row, 0.1f));
            // Unlike the live callback, render has no deadline, so the engine never lowers its quality to save time.
            Timer ours = new Timer(() -> engine.render(out, buffer));
            Timer plain = new Timer(() -> baseline(in, gains, out));
            for (int round = -ROUNDS; round < ROUNDS; round++) {
                double share = (round < 0 ? 1 : seconds) / ROUNDS / 2;
                ours.measure(share, round >= 0);
                plain.measure(share, round >= 0);
            }
            EngineReadout last = engine.takeReadout();
            return new Figures(
                    ours.count,
                    ours.percentile(0.5),
                    ours.percentile(0.999),
                    ours.percentile(1),
                    plain.percentile(0.5),
                    1e6 * buffer / RATE,
                    ours.allocated,
                    last == null ? 0 : last.diskMisses,
                    warnings);
        }
    }

    /** Mixes in three plain loops, over sources, speakers and frames, with gains that are not computed or ramped. */
    private static void baseline(float[][] in, float[][] gains, float[][] out) {
        for (float[] row : out) {
            Arrays.fill(row, 0);
        }
        for (int source = 0; source < in.length; source++) {
            float[] signal = in[source];
            for (int speaker = 0; speaker < out.length; speaker++) {
                float gain = gains[source][speaker];
                float[] row = out[speaker];
                for (int frame = 0; frame < row.length; frame++) {
                    row[frame] += gain * signal[frame];
                }
            }
        }
    }

    /** Runs one piece of work repeatedly, and collects its durations and what it allocates. */
    private static final class Timer {
        private final com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        private final Runnable work;
        private final long[] nanos = new long[1 << 20];
        private int count;
        private long allocated;

        Timer(Runnable work) {
            this.work = work;
        }

        void measure(double seconds, boolean counted) {
            long before = threads.getCurrentThreadAllocatedBytes();
            long now = System.nanoTime();
            for (long end = now + (long) (seconds * 1e9); now - end < 0; ) {
                long start = now;
                work.run();
                now = System.nanoTime();
                if (counted && count < nanos.length) {
                    nanos[count++] = now - start;
                }
            }
            allocated += counted ? threads.getCurrentThreadAllocatedBytes() - before : 0;
        }

        double percentile(double fraction) {
            Arrays.sort(nanos, 0, count);
            return nanos[(int) (fraction * (count - 1))] / 1000.0;
        }
    }
}

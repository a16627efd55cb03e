package cupola.workspace.offline;

import cupola.dsp.Simd;
import cupola.edit.Coordinate;
import cupola.edit.SourceEdits;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.RenderPlan;
import cupola.engine.output.OutputConfig;
import cupola.engine.warmup.SyntheticScene;
import cupola.engine.warmup.WarmUp;
import cupola.geometry.Vec3;
import cupola.layout.Band;
import cupola.layout.Calibration;
import cupola.layout.Equaliser;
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
import cupola.stream.Varispeed;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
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
     * @param withEqMedianMicros the median time of a callback with eight bands on every speaker, or NaN if not timed
     * @param resamplingMedianMicros the median time that following timecode adds to a callback, or NaN if not timed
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
            double withEqMedianMicros,
            double resamplingMedianMicros,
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
     * What is timed beside the panning and mixing.
     *
     * @param hrtf the HRTF for a binaural run, or null for the built-in one
     * @param eq whether to time a second engine in turn with the first, which has eight bands of EQ on every speaker
     * @param timecode whether to time the resampling of every track, by which timecode is followed
     */
    public record Extras(boolean binaural, @Nullable Hrtf hrtf, boolean eq, boolean timecode) {}

    /**
     * Warms the engine up, then measures for {@code seconds} in all, which the engines and the baseline share.
     *
     * @param speakers a number that {@link #speakersFor} gives for the panner
     * @param buffer the frames in each callback
     */
    public static Figures run(
            int sources, int speakers, int buffer, double seconds, Spatializer panner, Extras extras) {
        WarmUp.ensure();
        List<Warning> warnings = WarmUp.warnings();
        Scene scene = scene(sources, panner);
        Layout dome = new Layout("", mains(panner, speakers), List.of());
        try (AudioStream stream = loaded(scene);
                AudioStream second = extras.eq ? loaded(scene) : null) {
            Engine engine = engine(scene, stream, dome, panner, extras);
            float[][] out = new float[speakers][buffer];
            float[][] in = new float[sources][buffer];
            float[][] gains = new float[sources][speakers];
            Arrays.stream(in).forEach(row -> Arrays.fill(row, 0.01f));
            Arrays.stream(gains).forEach(row -> Arrays.fill(row, 0.1f));
            // Unlike the live callback, render has no deadline, so the engine never lowers its quality to save time.
            Timer ours = new Timer(() -> engine.render(out, buffer));
            Timer plain = new Timer(() -> baseline(in, gains, out));
            Engine equalised = second == null ? null : engine(scene, second, equalised(dome), panner, extras);
            Timer withEq = equalised == null ? null : new Timer(() -> equalised.render(out, buffer));
            Timer resampling = new Timer(resampler(stream, buffer));
            List<Timer> timers = new ArrayList<>(List.of(ours, plain));
            if (withEq != null) {
                timers.add(1, withEq);
            }
            if (extras.timecode) {
                timers.add(resampling);
            }
            for (int round = -ROUNDS; round < ROUNDS; round++) {
                for (Timer timer : timers) {
                    timer.measure((round < 0 ? 1 : seconds) / ROUNDS / timers.size(), round >= 0);
                }
            }
            EngineReadout last = engine.takeReadout();
            return new Figures(
                    ours.count,
                    ours.percentile(0.5),
                    ours.percentile(0.999),
                    ours.percentile(1),
                    plain.percentile(0.5),
                    withEq == null ? Double.NaN : withEq.percentile(0.5),
                    extras.timecode ? resampling.percentile(0.5) : Double.NaN,
                    1e6 * buffer / RATE,
                    ours.allocated + resampling.allocated + (withEq == null ? 0 : withEq.allocated),
                    last == null ? 0 : last.diskMisses,
                    warnings);
        }
    }

    private static Scene scene(int sources, Spatializer panner) {
        Scene scene = SyntheticScene.of(sources, FRAMES, RATE);
        if (!panner.isWaveField()) {
            return scene;
        }
        return SourceEdits.change(
                scene,
                IntStream.range(0, sources / 2).boxed().toList(),
                source -> source.withTrajectory(source.trajectory()
                        .map(key ->
                                Coordinate.DISTANCE.set(key.with(key.position().in(Position.Space.POLAR)), 3))));
    }

    private static AudioStream loaded(Scene scene) {
        AudioStream stream = AudioStream.prefetching(scene, RATE, SyntheticScene.noise(scene));
        while (!stream.isLoaded(FRAMES - 1)) {
            LockSupport.parkNanos(1_000_000);
        }
        return stream;
    }

    private static Engine engine(Scene scene, AudioStream stream, Layout dome, Spatializer panner, Extras extras) {
        OutputConfig outputs = new OutputConfig(
                Routing.of(dome, null, null, new Warnings("")),
                extras.binaural ? MonitorMode.BINAURAL : MonitorMode.SPEAKERS,
                dome.busCount(),
                -1,
                extras.hrtf,
                null);
        return new Engine(
                new EngineState(
                        new RenderPlan(scene, stream, dome, outputs, RATE),
                        Mix.DEFAULT.with(Parameter.SPATIALIZER, panner.ordinal()),
                        Transport.STOPPED.withLoop(true).withPlaying(true)),
                RATE);
    }

    /** Returns the work of resampling one buffer of a stream, each time from further on. */
    private static Runnable resampler(AudioStream stream, int buffer) {
        Varispeed varispeed = new Varispeed(stream);
        double[] position = {0};
        return () -> {
            for (int frame = 0; frame < buffer; frame += Simd.BLOCK) {
                position[0] = (position[0] + 1.0001 * Simd.BLOCK) % (FRAMES - Varispeed.MARGIN);
                varispeed.read(position[0], 1.0001);
            }
        };
    }

    private static Layout equalised(Layout dome) {
        Equaliser octaves = Equaliser.FLAT.withBands(IntStream.range(0, 8)
                .mapToObj(octave -> new Band(Band.Type.PEAK, 63 << octave, -3, 2))
                .toList());
        return dome.withBuses(dome.buses().stream()
                .map(speaker -> speaker.with(Calibration.NONE.with(octaves)))
                .toList());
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

package cupola.engine;

import cupola.edit.Coordinate;
import cupola.edit.SourceEdits;
import cupola.engine.cue.CueClip;
import cupola.engine.cue.CueCommand;
import cupola.engine.warmup.SyntheticScene;
import cupola.engine.warmup.WarmUp;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.mix.Cue;
import cupola.mix.Group;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.mix.SourcePanSettings;
import cupola.pan.DbapLaw;
import cupola.pan.Spatializer;
import cupola.scene.AdmOrigin;
import cupola.scene.CubeExtent;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.Zone;
import cupola.stream.AudioStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Prints what a warm engine allocates while it is played, sought, soloed and retuned, with cues and binaural, and then
 * an ADM master.
 */
final class AllocationProbe {
    private AllocationProbe() {}

    public static void main(String[] arguments) throws IOException {
        WarmUp.ensure();
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Scene scene = SyntheticScene.of(32, 480_000, Signals.RATE);
        EngineHarness harness = new EngineHarness(
                "allosphere",
                scene.sources(),
                IntStream.range(0, 32).mapToObj(i -> Signals.noise(480_000, i)).toArray(float[][]::new));
        harness.stream = AudioStream.prefetching(harness.scene, Signals.RATE, harness.audio);
        harness.phones = 60;
        harness.cues = IntStream.range(0, 12)
                .mapToObj(i -> new CueClip(
                        Cue.of(Path.of("cue"), "")
                                .withFileAndLoop(Path.of("cue"), i % 3 == 0)
                                .with(Cue.Setting.TURN, 90)
                                .with(Cue.Setting.AT, i),
                        Signals.noise(90_000, i),
                        Signals.RATE))
                .toList();
        harness.mix = harness.mix.withGroups(List.of(new Group("A")));
        harness.state();
        Random random = new Random(1);
        float[][] out = new float[62][256];
        long bytes = 0;
        double peak = 0;
        for (int step = 0; step < 400; step++) {
            turn(harness, random, step);
            harness.state();
            harness.engine
                    .cues()
                    .submit(
                            step % 90 == 0
                                    ? new CueCommand.StopAll()
                                    : new CueCommand.Fire(harness.cues.get(random.nextInt(12)), step));
            LockSupport.parkNanos(4_000_000);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 8; i++) {
                harness.engine.callback(out, 256);
            }
            bytes += threads.getCurrentThreadAllocatedBytes() - before;
            peak = Math.max(peak, Signals.peak(out[0]));
        }
        bytes += playMaster(threads, random);
        System.out.println(bytes + " bytes, " + (peak > 0 ? "sounding" : "silent"));
    }

    /** Returns the bytes that are allocated while diffuse objects with sizes and zones play in a standard room. */
    private static long playMaster(com.sun.management.ThreadMXBean threads, Random random) throws IOException {
        List<Source> sources = IntStream.range(0, 8)
                .mapToObj(i -> {
                    List<Zone> zones = List.of(new Zone("", List.of(40.0 * i, 40.0 * i + 60, -90.0, 90.0)));
                    Shape shape = new Shape(
                            40,
                            20,
                            0.3,
                            20,
                            i % 3,
                            i % 2 == 0 ? null : new CubeExtent(0.2, 0.1, 0.3, 0.2),
                            0.2,
                            0.5,
                            zones);
                    return EngineHarness.along(
                                    new Keyframe(0, Position.cube(-1, 1, 0)),
                                    new Keyframe(0.5, Position.cube(1, -0.5, 1), 1, shape))
                            .withAdm(AdmOrigin.OBJECT);
                })
                .toList();
        EngineHarness harness = new EngineHarness(
                "7.1.4",
                sources,
                IntStream.range(0, 8).mapToObj(i -> Signals.noise(48_000, i)).toArray(float[][]::new));
        harness.stream = AudioStream.prefetching(harness.scene, Signals.RATE, harness.audio);
        harness.transport = harness.transport.withLoop(true);
        float[][] out = new float[12][2048];
        long bytes = 0;
        for (int step = 0; step < 40; step++) {
            harness.set(Parameter.SPATIALIZER, (step % 8 == 7 ? Spatializer.DBAP : Spatializer.AUTO).ordinal())
                    .set(Parameter.DBAP_LAW, DbapLaw.LOCAL.ordinal())
                    .voice(random.nextInt(8), old -> old.withSpread(random.nextInt(2) * 40))
                    .state();
            LockSupport.parkNanos(4_000_000);
            long before = threads.getCurrentThreadAllocatedBytes();
            harness.engine.render(out, 2048);
            bytes += threads.getCurrentThreadAllocatedBytes() - before;
        }
        return bytes;
    }

    private static void turn(EngineHarness harness, Random random, int step) {
        Parameter parameter = Parameter.values()[random.nextInt(Parameter.values().length)];
        harness.set(
                parameter,
                random.nextDouble(
                        parameter.range().sliderMin(), parameter.range().sliderMax()));
        harness.mix = harness.mix.withStrip(random.nextInt(32), strip -> strip.withSolo(random.nextInt(9) == 0)
                .withMuted(random.nextBoolean())
                .withRemoteOverride(
                        random.nextBoolean()
                                ? RemoteOverride.NONE
                                : RemoteOverride.NONE
                                        .at(random.nextInt(180), 0, 1)
                                        .spread(40, 0)));
        harness.transport = (step % 7 == 0 ? harness.transport.seekTo(random.nextDouble(10)) : harness.transport)
                .withPlaying(step % 23 != 0)
                .withLoop(true)
                .withRegion(1, step % 100 < 50 ? 1.2 : 10);
        harness.voice(
                random.nextInt(32),
                plain -> random.nextBoolean()
                        ? SourcePanSettings.PLAIN
                        : new SourcePanSettings(
                                3,
                                20,
                                SourcePanSettings.Attenuation.INVERSE,
                                9,
                                true,
                                true,
                                Spatializer.values()[random.nextInt(Spatializer.values().length)],
                                random.nextBoolean()));
        harness.mix = harness.mix.withStrip(step % 32, strip -> strip.inGroup(0));
        harness.plan.setTrajectories(SourceEdits.changeLane(
                harness.scene,
                List.of(step % 32),
                Lane.SPREAD,
                keys -> keys.map(key -> Coordinate.SPREAD.set(key, step % 2 * 30))));
    }
}

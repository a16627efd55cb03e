package cupola.engine;

import cupola.edit.Coordinate;
import cupola.edit.Sources;
import cupola.engine.cue.CueClip;
import cupola.engine.cue.CueOrder;
import cupola.engine.warmup.SyntheticScene;
import cupola.engine.warmup.WarmUp;
import cupola.fixture.Desk;
import cupola.fixture.Signals;
import cupola.mix.Cue;
import cupola.mix.Group;
import cupola.mix.Parameter;
import cupola.mix.Steering;
import cupola.mix.Voicing;
import cupola.pan.Spatializer;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Prints what a warm engine allocates while it is played, sought, soloed and retuned, with cues and binaural. */
final class AllocationProbe {
    private AllocationProbe() {}

    public static void main(String[] arguments) throws IOException {
        WarmUp.ensure();
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Scene scene = SyntheticScene.of(32, 480_000, Signals.RATE);
        Desk desk = new Desk(
                "allosphere",
                scene.sources(),
                IntStream.range(0, 32).mapToObj(i -> Signals.noise(480_000, i)).toArray(float[][]::new));
        desk.stream = AudioStream.prefetching(desk.scene, Signals.RATE, desk.audio);
        desk.phones = 60;
        desk.cues = IntStream.range(0, 12)
                .mapToObj(i -> new CueClip(
                        Cue.of(Path.of("cue"), "")
                                .playing(Path.of("cue"), i % 3 == 0)
                                .with(Cue.Setting.TURN, 90)
                                .with(Cue.Setting.AT, i),
                        Signals.noise(90_000, i),
                        Signals.RATE))
                .toList();
        desk.mix = desk.mix.withGroups(List.of(new Group("A")));
        desk.state();
        Random random = new Random(1);
        float[][] out = new float[62][256];
        long bytes = 0;
        double peak = 0;
        for (int step = 0; step < 400; step++) {
            turn(desk, random, step);
            desk.state();
            desk.engine
                    .cues()
                    .order(
                            step % 90 == 0
                                    ? new CueOrder.StopAll()
                                    : new CueOrder.Fire(desk.cues.get(random.nextInt(12)), step));
            LockSupport.parkNanos(4_000_000);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 8; i++) {
                desk.engine.callback(out, 256);
            }
            bytes += threads.getCurrentThreadAllocatedBytes() - before;
            peak = Math.max(peak, Signals.peak(out[0]));
        }
        System.out.println(bytes + " bytes, " + (peak > 0 ? "sounding" : "silent"));
    }

    private static void turn(Desk desk, Random random, int step) {
        Parameter parameter = Parameter.values()[random.nextInt(Parameter.values().length)];
        desk.set(
                parameter,
                random.nextDouble(
                        parameter.range().sliderMin(), parameter.range().sliderMax()));
        desk.mix = desk.mix.withStrip(
                random.nextInt(32),
                strip -> strip.withSolo(random.nextInt(9) == 0)
                        .withMuted(random.nextBoolean())
                        .steered(
                                random.nextBoolean()
                                        ? Steering.NONE
                                        : Steering.NONE
                                                .at(random.nextInt(180), 0, 1)
                                                .spread(40, 0)));
        desk.transport = (step % 7 == 0 ? desk.transport.seekTo(random.nextDouble(10)) : desk.transport)
                .withPlaying(step % 23 != 0)
                .withLoop(true)
                .withRegion(1, step % 100 < 50 ? 1.2 : 10);
        desk.voice(
                random.nextInt(32),
                plain -> random.nextBoolean()
                        ? Voicing.PLAIN
                        : new Voicing(
                                3,
                                20,
                                Voicing.Attenuation.INVERSE,
                                9,
                                true,
                                true,
                                Spatializer.values()[random.nextInt(6)],
                                random.nextBoolean()));
        desk.mix = desk.mix.withStrip(step % 32, strip -> strip.inGroup(0));
        desk.plan.follow(Sources.changeLane(
                desk.scene,
                List.of(step % 32),
                Lane.SPREAD,
                keys -> keys.map(key -> Coordinate.SPREAD.set(key, step % 2 * 30))));
    }
}

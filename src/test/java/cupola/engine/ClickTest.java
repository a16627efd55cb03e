package cupola.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.Sources;
import cupola.fixture.Await;
import cupola.fixture.Desk;
import cupola.fixture.Signals;
import cupola.layout.Calibration;
import cupola.mix.Parameter;
import cupola.mix.Steering;
import cupola.mix.Transport;
import cupola.mix.Voicing;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.stream.AudioStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A constant goes in, so the output is the gain itself, and any step in it is a click. */
class ClickTest {
    /** A change from 0 to 0.5 spread over 4 ms. */
    private static final double STEEPEST = 0.5 / 192;

    static Stream<Arguments> changes() {
        return Stream.of(
                change("pause", desk -> desk.transport = desk.transport.withPlaying(false)),
                change("seek", desk -> desk.transport = desk.transport.seekTo(2.3)),
                change(
                        "loop",
                        desk -> desk.transport = desk.transport.within(0, 0.26).withLoop(true)),
                change(
                        "loop behind",
                        desk -> desk.transport = desk.transport.within(0, 0.1).withLoop(true)),
                change("dim", desk -> desk.set(Parameter.DIM, 1)),
                change(
                        "spread",
                        desk -> desk.voice(0, plain -> plain.withSpread(200).withFocus(5))),
                change("distance cues", desk -> {
                    desk.voice(0, plain -> plain.travelling(true, true).attenuated(Voicing.Attenuation.LINEAR, 5));
                    desk.mix = desk.mix.withStrip(0, strip -> strip.steered(Steering.NONE.at(0, 0, 3)));
                }),
                change(
                        "scrub",
                        desk -> desk.transport =
                                desk.transport.withPlaying(false).aimedAt(2, 5, true)),
                change("end", desk -> desk.transport = desk.transport.within(0, 0.3)),
                change("solo", desk -> desk.mix = desk.mix.withStrip(1, strip -> strip.withSolo(true))),
                change("mute", desk -> desk.mix = desk.mix.withStrip(0, strip -> strip.withMuted(true))),
                change(
                        "remote",
                        desk -> desk.mix =
                                desk.mix.withStrip(0, strip -> strip.steered(Steering.NONE.at(-170, 40, 1)))),
                change("focus", desk -> desk.set(Parameter.FOCUS, 5)),
                change("law", desk -> desk.set(Parameter.DBAP_LAW, 1)),
                change("mode", desk -> desk.set(Parameter.ELEVATION_MODE, 0)),
                change("master", desk -> desk.set(Parameter.GAIN_DB, -100)),
                change("mute all", desk -> desk.set(Parameter.MUTE_ALL, 1)),
                change("bass", desk -> desk.set(Parameter.BASS_MANAGEMENT, 2)),
                change(
                        "polarity",
                        desk -> desk.room =
                                desk.room.withCalibration(0, _ -> new Calibration(0, 20, true, false, false))),
                change("routing", desk -> {
                    desk.room = desk.room.withOutputs(0, List.of(1)).withOutputs(1, List.of(0));
                    desk.plan = null;
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("changes")
    void aChangeAndItsReversalAreRamps(String name, Consumer<Desk> change) throws IOException {
        Desk desk = moving();
        Desk untouched = moving();
        desk.play(10_007);
        change.accept(desk);
        desk.play(9001);
        desk.mix = untouched.mix;
        desk.transport = Transport.STOPPED.withPlaying(true).aimedAt(1, desk.transport.seek(), false);
        desk.play(9001);
        assertTrue(Signals.largestStep(desk.heard()) < STEEPEST, "a step of " + Signals.largestStep(desk.heard()));
        assertFalse(Arrays.deepEquals(untouched.play(28_009), desk.heard()), "nothing changed");
    }

    @Test
    void scrubbingEveryFewMillisecondsIsSmooth() throws IOException {
        Desk desk = moving();
        Random random = new Random(4);
        for (int i = 0; i < 200; i++) {
            desk.play(16 + random.nextInt(3000));
            desk.transport = desk.transport.seekTo(3 * random.nextDouble());
        }
        assertTrue(Signals.largestStep(desk.heard()) < STEEPEST);
    }

    @Test
    void aSeekSoundsAtItsNewPlaceWithinATenthOfASecond() throws IOException {
        float[] noise = Signals.noise(200_000, 5);
        Desk desk = new Desk("stereo", List.of(Desk.of(SourceKind.BED, "M+030", 30)), noise);
        desk.play(6400);
        desk.transport = desk.transport.seekTo(2);
        float last = desk.play(4800)[0][4799];
        assertTrue(IntStream.range(96_000, 96_000 + 4800).anyMatch(i -> noise[i] == last));
    }

    @Test
    void aStalledDiskFadesOutCountsAndRejoinsInSync() throws IOException {
        float[] clock = Signals.of(400_000, i -> 0.25 + i / 2e6);
        Desk desk = new Desk("stereo", List.of(Desk.of(SourceKind.BED, "M+030", 30)), clock);
        try (AudioStream stream = AudioStream.prefetching(desk.scene, Signals.RATE, desk.audio)) {
            desk.stream = stream;
            desk.transport = Transport.STOPPED;
            desk.play(64);
            Await.until("read ahead", () -> stream.has(40_000));
            desk.transport = desk.transport.withPlaying(true);
            desk.stalled = true;
            assertEquals(0, desk.play(192_000)[0][191_999]);
            desk.stalled = false;
            Await.until(
                    "caught up",
                    () -> stream.has(192_000) && stream.has(196_700) && stream.has(200_800) && stream.has(204_900));
            assertEquals(clock[192_000 + 6399], desk.play(6400)[0][6399]);
            assertEquals(1, desk.engine.takeSnapshot().diskMisses);
            assertTrue(Signals.largestStep(Arrays.copyOfRange(desk.heard()[0], 64, 198_000)) < STEEPEST);
        }
    }

    @Test
    void steppingTheQualityDownAndUpIsSmoothAndKeepsThePower() throws IOException {
        Desk desk = Desk.steady(
                "allosphere",
                Desk.along(new Keyframe(0, Position.polar(0, 0, 1)), new Keyframe(2, Position.polar(170, 30, 1))));
        desk.settled();
        for (int level : new int[] {1, 2, 3, 2, 1, 0}) {
            desk.engine.governor().level = level;
            float[] out = desk.settled();
            assertEquals(0.25, Signals.power(out), 0.005);
            assertEquals(
                    level == 3,
                    IntStream.range(0, out.length).filter(i -> out[i] != 0).count() < 20);
        }
        assertTrue(Signals.largestStep(desk.heard()) < STEEPEST);
    }

    private static Desk moving() throws IOException {
        return new Desk(
                "7.1.4",
                List.of(
                        Desk.along(
                                new Keyframe(0, Position.polar(30, 20, 1)),
                                new Keyframe(3, Position.polar(-140, 0, 1))),
                        Desk.at(180, 0)),
                Signals.steady(192_000, 0.5),
                Signals.steady(192_000, 0.02));
    }

    private static Arguments change(String name, Consumer<Desk> change) {
        return Arguments.of(name, change);
    }

    @Test
    void anEditedPathIsGlidedTo() throws IOException {
        Desk desk = Desk.steady("octagon", Desk.at(90, 0));
        float[] before = desk.settled();
        desk.plan.follow(Sources.changeLane(
                Sources.changeLane(
                        desk.scene, List.of(0), Lane.POSITION, _ -> Trajectory.fixed(Position.polar(-90, 0, 1))),
                List.of(0),
                Lane.GAIN,
                keys -> keys.map(key -> key.withGain(0.5))));
        float[] after = desk.settled();
        assertEquals(Signals.power(before) / 4, Signals.power(after), 1e-5);
        assertNotEquals(Signals.loudest(before), Signals.loudest(after));
        assertTrue(Signals.largestStep(desk.heard()) < 0.001);
    }
}

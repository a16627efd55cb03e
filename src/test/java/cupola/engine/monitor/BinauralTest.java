package cupola.engine.monitor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cupola.fixture.Call;
import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.mix.Decibels;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.workspace.room.Headphones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinauralTest {
    private static final Path KEMAR = BuiltInHeadTest.KEMAR;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"15,48000", "30,44100", "60,96000", "90,48000", "-90,192000", "120,8000"})
    void theBassReachesTheFarEarAsLateAsRoundASphere(int azimuth, int rate) {
        float[][] ears = new HrtfFilters(null, rate).responsesAt(Vec3.polar(azimuth, 0, 2));
        double lag = Math.IEEEremainder(phase(ears[0], 400, rate) - phase(ears[1], 400, rate), 2 * Math.PI)
                / (2 * Math.PI * 400);
        // A rigid sphere delays low frequencies by 3 (r/c) sin(azimuth).
        assertEquals(3 * 0.0875 / 343 * Math.sin(Math.toRadians(azimuth)), lag, 1e-4);
    }

    @Test
    void sidesFrontBackAndHeightDiffer() {
        HrtfFilters filters = new HrtfFilters(null, 48_000);
        float[][] front = filters.responsesAt(Vec3.FRONT);
        float[][] left = filters.responsesAt(Vec3.polar(90, 0, 1));
        assertArrayEquals(front[0], front[1], 1e-5f);
        assertTrue(gain(left[0], 6000) > 5 * gain(left[1], 6000));
        assertTrue(gain(filters.responsesAt(Vec3.polar(180, 0, 1))[0], 4000) < 0.85 * gain(front[0], 4000));
        assertTrue(gain(filters.responsesAt(Vec3.polar(0, 60, 1))[0], 8000) > 1.5 * gain(front[0], 8000));
    }

    @Test
    void neighbouringDirectionsAddWithoutCancellingInTheNearEar() {
        HrtfFilters filters = new HrtfFilters(null, 48_000);
        for (int azimuth = -30; azimuth < 180; azimuth += 15) {
            float[] one = filters.responsesAt(Vec3.polar(azimuth, 0, 1))[0];
            float[] other = filters.responsesAt(Vec3.polar(azimuth + 30, 20, 1))[0];
            float[] both = Signals.of(one.length, i -> one[i] + other[i]);
            for (double hertz = 50; hertz < 16_000; hertz *= 1.03) {
                double loss = Decibels.of(gain(both, hertz) / (gain(one, hertz) + gain(other, hertz)));
                assertEquals(0, loss, 1, azimuth + " degrees at " + hertz + " Hz");
            }
        }
    }

    @Test
    void aColourThatAllDirectionsShareIsRemoved() {
        Hrtf kemar = BuiltInHead.read();
        UnaryOperator<float[]> dull =
                taps -> Signals.of(taps.length, i -> 0.01 * (taps[i] + (i > 0 ? 0.8 * taps[i - 1] : 0)));
        Hrtf dulled = new Hrtf(
                "dull",
                kemar.rate(),
                kemar.responses().stream()
                        .map(one -> new Hrtf.Response(one.direction(), dull.apply(one.left()), dull.apply(one.right())))
                        .toList());
        Vec3 direction = Vec3.polar(50, 25, 1);
        assertArrayEquals(
                new HrtfFilters(null, 48_000).responsesAt(direction)[0],
                new HrtfFilters(dulled, 48_000).responsesAt(direction)[0],
                0.02f);
    }

    @Test
    void directionsBetweenAFewMeasurementsAreInterpolatedWithoutAJump() {
        Hrtf ring = new Hrtf(
                "ring",
                48_000,
                List.of(pulses(0, 1, 1, 0), pulses(90, 1, 0.2, 24), pulses(180, 1, 1, 0), pulses(270, 0.2, 1, -24)));
        EqualisedHead head = EqualisedHead.of(ring);
        EarCues halfway = head.cuesAt(Vec3.polar(45, 0, 1));
        assertEquals(12 / 48_000.0, halfway.lag, 1e-6);
        assertEquals(0.6, halfway.gains[1][40] / halfway.gains[0][40], 1e-3);
        double last = 0;
        for (int degrees = 0; degrees <= 720; degrees++) {
            double lag = head.cuesAt(Vec3.polar(degrees, 90 * Math.sin(Math.toRadians(degrees / 2.0)), 1)).lag;
            assertEquals(last, lag, 1 / 48_000.0);
            last = lag;
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1,0.1", "0.2,0.1", "0.363636,0.3", "2,0.5", "9,0.5"})
    void aHeadMeasuredAtSeveralDistancesIsHeardAtTheSpeakers(double metres, double rightOverLeft) {
        List<Hrtf.Response> responses = new ArrayList<>();
        for (double measured : new double[] {2, 0.2}) {
            double far = measured < 1 ? 0.1 : 0.5;
            Stream.of(pulses(0, 1, 1, 0), pulses(90, 1, far, 0), pulses(180, 1, 1, 0), pulses(270, far, 1, 0))
                    .forEach(one -> responses.add(at(one, measured)));
        }
        float[][] ears = new HrtfFilters(new Hrtf("near and far", 48_000, responses), 48_000)
                .responsesAt(Vec3.polar(90, 0, metres));
        assertEquals(rightOverLeft, gain(ears[1], 3000) / gain(ears[0], 3000), 0.01);
    }

    @Test
    void loudspeakersAtUnequalDistancesAreOneSetOfDirections() {
        Hrtf rig = new Hrtf("rig", 48_000, List.of(at(pulses(90, 1, 0.2, 0), 1), at(pulses(270, 0.2, 1, 0), 2)));
        float[][] ears = new HrtfFilters(rig, 48_000).responsesAt(Vec3.polar(90, 0, 5));
        assertEquals(0.2, gain(ears[1], 3000) / gain(ears[0], 3000), 0.01);
    }

    private static Hrtf.Response at(Hrtf.Response response, double metres) {
        return new Hrtf.Response(response.direction(), metres, response.left(), response.right());
    }

    /** Returns a measurement with one pulse in each ear, of which the right one is {@code lag} frames later. */
    private static Hrtf.Response pulses(double azimuth, double left, double right, int lag) {
        return new Hrtf.Response(
                Vec3.polar(azimuth, 0, 1),
                Signals.of(64, i -> i == 30 ? left : 0),
                Signals.of(64, i -> i == 30 + lag ? right : 0));
    }

    @Test
    void partitionedConvolutionEqualsDirectConvolutionAcrossAShortBlock() throws IOException {
        float[] noise = Signals.noise(3001, 1);
        EngineHarness harness =
                binaural(new EngineHarness("stereo", List.of(EngineHarness.of(SourceKind.BED, "M+030", 30)), noise));
        float[][] out = harness.play(4000);
        for (int ear = 0; ear < 2; ear++) {
            float[] taps = new HrtfFilters(null, 48_000).responsesAt(Vec3.polar(30, 0, 2))[ear];
            float[] direct = Signals.of(4000, i -> IntStream.range(0, taps.length)
                    .filter(k -> i - 64 - k >= 0 && i - 64 - k < 3001)
                    .mapToDouble(k -> taps[k] * noise[i - 64 - k])
                    .sum());
            assertArrayEquals(direct, out[ear], 1e-5f);
        }
    }

    @Test
    void turningTheHeadMovesTheRoomTheOtherWayWithoutAClick() throws IOException {
        EngineHarness harness =
                binaural(new EngineHarness("octagon", List.of(EngineHarness.at(0, 0)), Signals.sine(192_000, 200, 0.2))
                        .set(Parameter.FOCUS, 5));
        for (int yaw = 0; yaw < 1000; yaw += 37) {
            harness.set(Parameter.HEAD_YAW, Vec3.wrap(yaw)).play(700);
        }
        assertTrue(Signals.largestStep(Arrays.copyOfRange(harness.heard()[0], 1000, 19_000))
                < 1.3 * Signals.peak(harness.heard()[0]) * 2 * Math.PI * 200 / 48_000);
        assertTrue(rightOverLeft(EngineHarness.at(0, 0), Parameter.HEAD_YAW) > 2);
        assertTrue(rightOverLeft(EngineHarness.at(0, 90), Parameter.HEAD_ROLL) < 0.5);
        assertEquals(1, rightOverLeft(EngineHarness.at(0, 0), Parameter.HEAD_PITCH), 0.1);
    }

    @Test
    void aSofaFileKeepsTheEarsDifferencesThatFfmpegsSofalizerGivesAtAnyRate() throws Exception {
        assumeTrue(Files.exists(KEMAR), "libmysofa1 is not installed");
        assertTrue(Headphones.installed().contains(KEMAR));
        float[] click = Signals.of(2205, i -> i == 0 ? 0.5 : 0);
        Path in = new WaveBuilder()
                .extensible(16, 2, 3, false)
                .chunk("data", WaveBuilder.samples(16, false, click, click))
                .write(folder.resolve("48.wav"));
        Path slow = new WaveBuilder().audio(44_100, 16, false, click).write(folder.resolve("44.wav"));
        Call.run(Call.tool(
                        "ffmpeg",
                        "-v",
                        "error",
                        "-i",
                        slow,
                        "-af",
                        "sofalizer=sofa=" + KEMAR + ":type=time:rotation=30:radius=1.4",
                        "-c:a",
                        "pcm_f32le",
                        folder.resolve("theirs.wav")))
                .succeeded();
        float[][] theirs = Signals.read(folder.resolve("theirs.wav"));
        Path room = Files.writeString(
                folder.resolve("one.json"),
                "{\"speakers\": [{\"channel\": 0, \"az\": -0.5236, \"el\": 0, \"radius\": 1}]}");
        for (int rate : new int[] {44_100, 96_000}) {
            float[][] ours = render(slow, room, rate);
            for (int hertz : new int[] {500, 1000, 2000, 4000, 6000}) {
                assertEquals(leftOverRightDb(theirs, hertz, 44_100), leftOverRightDb(ours, hertz, rate), 1.5);
            }
            assertEquals(
                    Math.IEEEremainder(phase(theirs[0], 500, 44_100) - phase(theirs[1], 500, 44_100), 2 * Math.PI),
                    Math.IEEEremainder(phase(ours[0], 500, rate) - phase(ours[1], 500, rate), 2 * Math.PI),
                    0.25);
        }
        Files.write(in, Arrays.copyOf(Files.readAllBytes(KEMAR), 5000));
        Fixtures.assertSays(
                "48.wav: the SOFA file is damaged",
                Call.cupola("render", slow, "--hrtf", in, "--out", folder.resolve("x.wav"))
                        .err());
    }

    private float[][] render(Path in, Path room, int rate) throws IOException {
        Call.cupola(
                        "render",
                        in,
                        "--layout",
                        room,
                        "--monitor=binaural",
                        "--hrtf",
                        KEMAR,
                        "--gain=0.2",
                        "--sample-rate",
                        rate,
                        "--out",
                        folder.resolve("ours.wav"))
                .succeeded();
        return Signals.read(folder.resolve("ours.wav"));
    }

    private static double rightOverLeft(Source source, Parameter turn) throws IOException {
        float[][] out = binaural(new EngineHarness("22.2", List.of(source), Signals.noise(9600, 1))
                        .set(Parameter.FOCUS, 5)
                        .set(turn, 80))
                .play(9600);
        return Signals.power(out[1]) / Signals.power(out[0]);
    }

    private static EngineHarness binaural(EngineHarness harness) {
        harness.monitor = MonitorMode.BINAURAL;
        return harness;
    }

    /** Returns the difference between the ears over the third of an octave round a frequency. */
    private static double leftOverRightDb(float[][] ears, double hertz, int rate) {
        double[] powers = new double[2];
        Arrays.setAll(powers, ear -> IntStream.rangeClosed(-5, 5)
                .mapToDouble(step -> hertz * Math.pow(2, step / 30.0) * 48_000 / rate)
                .map(scaled -> Math.pow(gain(ears[ear], scaled), 2))
                .sum());
        return 10 * Math.log10(powers[0] / powers[1]);
    }

    private static double gain(float[] taps, double hertz) {
        return Math.hypot(transform(taps, hertz / 48_000, Math::cos), transform(taps, hertz / 48_000, Math::sin));
    }

    private static double phase(float[] taps, double hertz, int rate) {
        return Math.atan2(-transform(taps, hertz / rate, Math::sin), transform(taps, hertz / rate, Math::cos));
    }

    private static double transform(float[] taps, double cyclesPerFrame, DoubleUnaryOperator wave) {
        return IntStream.range(0, taps.length)
                .mapToDouble(i -> taps[i] * wave.applyAsDouble(2 * Math.PI * cyclesPerFrame * i))
                .sum();
    }
}

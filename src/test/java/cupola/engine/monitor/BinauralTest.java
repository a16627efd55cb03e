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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinauralTest {
    private static final Path KEMAR = Path.of("/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {30, 60, 90})
    void theBuiltInHeadHasWoodworthsDelayAndAShadow(int azimuth) {
        Hrtf.Response ears = response(SphericalHead.at(192_000), azimuth, 0);
        double angle = Math.toRadians(azimuth);
        ToIntFunction<float[]> onset = taps -> IntStream.range(0, taps.length)
                .filter(i -> taps[i] > 0.5 * Signals.peak(taps))
                .findFirst()
                .orElseThrow();
        assertEquals(
                0.0875 / 343 * (angle + Math.sin(angle)),
                (onset.applyAsInt(ears.right()) - onset.applyAsInt(ears.left())) / 192_000.0,
                1.1e-5);
        assertTrue(Signals.power(ears.left()) > 2 * Signals.power(ears.right()));
    }

    @Test
    void frontBackAndHeightDiffer() {
        Hrtf hrtf = SphericalHead.at(48_000);
        float[] front = response(hrtf, 0, 0).left();
        assertArrayEquals(front, response(hrtf, 0, 0).right(), 1e-6f);
        assertTrue(gain(response(hrtf, 180, 0).left(), 14_000) < 0.7 * gain(front, 14_000));
        assertTrue(gain(response(hrtf, 0, 60).left(), 8000) > 1.2 * gain(front, 8000));
    }

    @Test
    void partitionedConvolutionEqualsDirectConvolutionAcrossAShortBlock() throws IOException {
        float[] noise = Signals.noise(3001, 1);
        Hrtf.Response left = new Hrtf.Response(Vec3.polar(30, 0, 1), Signals.noise(512, 2), Signals.noise(512, 3));
        EngineHarness harness =
                binaural(new EngineHarness("stereo", List.of(EngineHarness.of(SourceKind.BED, "M+030", 30)), noise));
        harness.hrtf = new Hrtf("test", 48_000, List.of(left));
        float[][] out = harness.play(4000);
        for (int ear = 0; ear < 2; ear++) {
            float[] taps = ear == 0 ? left.left() : left.right();
            float[] direct = Signals.of(
                    4000,
                    i -> IntStream.range(0, 512)
                            .filter(k -> i - 64 - k >= 0 && i - 64 - k < 3001)
                            .mapToDouble(k -> taps[k] * noise[i - 64 - k])
                            .sum());
            double scale = Math.sqrt(Signals.power(out[ear]) / Signals.power(direct));
            assertArrayEquals(Signals.of(4000, i -> scale * direct[i]), out[ear], 1e-6f);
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
    void aSofaFileSoundsAsFfmpegsSofalizerHasItAndIsLevelMatchedAtAnyRate() throws Exception {
        assumeTrue(Files.exists(KEMAR), "libmysofa1 is not installed");
        assertTrue(Headphones.installed().contains(KEMAR));
        float[] noise = Signals.noise(22_050, 4);
        Path in = new WaveBuilder()
                .extensible(16, 2, 3, false)
                .chunk("data", WaveBuilder.samples(16, false, noise, new float[noise.length]))
                .write(folder.resolve("48.wav"));
        Path slow = new WaveBuilder().audio(44_100, 16, false, noise).write(folder.resolve("44.wav"));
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
        float[][] ours = render(slow, room, 44_100);
        double scale = Signals.rms(ours[0], 64, 20_064) / Signals.rms(theirs[0], 0, 20_000);
        for (int ear = 0; ear < 2; ear++) {
            float[] reference = theirs[ear];
            assertArrayEquals(
                    Signals.of(20_000, i -> scale * reference[i]), Arrays.copyOfRange(ours[ear], 64, 20_064), 1e-4f);
        }
        assertEquals(
                0,
                Decibels.of(
                        Signals.rms(render(slow, room, 96_000)[0], 9600, 38_400) / Signals.rms(ours[0], 4410, 17_640)),
                0.3);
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

    private static Hrtf.Response response(Hrtf hrtf, double azimuth, double elevation) {
        return hrtf.responses().stream()
                .max(Comparator.comparingDouble(one -> one.direction().dot(Vec3.polar(azimuth, elevation, 1))))
                .orElseThrow();
    }

    private static double gain(float[] taps, double hertz) {
        double step = 2 * Math.PI * hertz / 48_000;
        return Math.hypot(
                IntStream.range(0, taps.length)
                        .mapToDouble(i -> taps[i] * Math.cos(step * i))
                        .sum(),
                IntStream.range(0, taps.length)
                        .mapToDouble(i -> taps[i] * Math.sin(step * i))
                        .sum());
    }
}

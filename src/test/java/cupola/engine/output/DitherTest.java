package cupola.engine.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Decibels;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DitherTest {
    private static final int FULL = 32_768;

    @TempDir
    Path folder;

    private static float[][] dithered(int buffer, float[]... in) {
        Quantiser quantiser = new Quantiser(in.length, 16, true, 0, Signals.RATE);
        float[][] out = new float[in.length][in[0].length];
        for (int at = 0; at < in[0].length; at += buffer) {
            int from = at;
            float[][] part = Stream.of(in)
                    .map(one -> Arrays.copyOfRange(one, from, from + buffer))
                    .toArray(float[][]::new);
            quantiser.process(part, buffer, 1);
            IntStream.range(0, in.length).forEach(i -> System.arraycopy(part[i], 0, out[i], from, buffer));
        }
        return out;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.25, 0.5, -1000.8})
    void theErrorHasNoBiasAndTheSamePowerAtAnyLevelAndChannelsAreIndependent(double steps) {
        int frames = 96_000;
        float[] in = Signals.steady(frames, steps / FULL);
        float[][] out = dithered(frames, in, in);
        double mean = 0;
        double power = 0;
        double across = 0;
        double along = 0;
        for (int i = 1; i < frames; i++) {
            double error = out[0][i] * FULL - steps;
            assertEquals(Math.rint(out[0][i] * FULL), out[0][i] * FULL, 0);
            mean += error / frames;
            power += error * error / frames;
            across += error * (out[1][i] * FULL - steps) / frames;
            along += error * (out[0][i - 1] * FULL - steps) / frames;
        }
        assertArrayEquals(new double[] {0, 0.25, 0, 0}, new double[] {mean, power, across, along}, 0.006);
    }

    @Test
    void silenceStaysDigitalAndTheBufferSizeChangesNothing() {
        float[] burst = Signals.of(9000, i -> i >= 1000 && i < 3000 ? 0.1 : 0);
        float[][] out = dithered(9000, burst, new float[9000]);
        assertEquals(0, Signals.rms(out[0], 0, 1000) + Signals.rms(out[0], 4000, 9000) + Signals.peak(out[1]));
        assertTrue(Signals.rms(out[0], 3000, 3500) > 0);
        assertArrayEquals(out, dithered(9, burst, new float[9000]));
    }

    private Setup setup(float[] left) throws IOException {
        Path file = WaveBuilder.floats(folder.resolve("left.wav"), left);
        Source bed = EngineHarness.of(SourceKind.BED, "M+030", 30).withStem(new Stem(file, 0));
        Scene scene = new Scene("test", Signals.RATE, 1, left.length, List.of(bed));
        return Fixtures.setup(Piece.blank("test").with(scene), "stereo");
    }

    private float[][] render(Setup setup, int bits) throws IOException {
        OfflineRender.run(setup, folder.resolve("out.wav"), bits, false, _ -> {});
        return Signals.read(folder.resolve("out.wav"));
    }

    @Test
    void aRenderKeepsALevelBelowTheLastBitUnlessDitherIsOffAndSplitFilesAreTheSame() throws IOException {
        Setup setup = setup(Signals.steady(48_000, 0.3 / FULL));
        float[][] out = render(setup, 16);
        assertEquals(
                0.3,
                IntStream.range(0, 48_000)
                        .mapToDouble(i -> out[0][i] * FULL)
                        .average()
                        .orElseThrow(),
                0.01);
        assertEquals(0, Signals.peak(out[1]));
        OfflineRender.run(setup, folder.resolve("split"), 16, true, _ -> {});
        assertArrayEquals(out[0], Signals.read(folder.resolve("split/output-001.wav"))[0]);
        assertEquals(0, Signals.peak(render(setup.with(setup.device().withDither(false)), 16)[0]));
    }

    @ParameterizedTest
    @CsvSource({"16,true,-12", "16,false,-12", "16,true,-60", "24,true,-6.5", "24,true,-12", "32,true,-0.3"})
    void roundingNeverPassesTheCeiling(int bits, boolean dither, double ceilingDb) throws IOException {
        Setup setup = setup(Signals.sine(9600, 1000, 2));
        setup = setup.with(setup.room().withCeiling(ceilingDb))
                .with(setup.device().withDither(dither));
        double peak = Signals.peak(render(setup, bits)[0]);
        assertTrue(peak <= Decibels.toGain(ceilingDb) && peak > Decibels.toGain(ceilingDb) - 1.0 / FULL, "" + peak);
    }

    @Test
    void aRenderReportsTheTrueReductionAndAPartEqualsTheWhole() throws IOException {
        Setup setup = setup(Signals.of(144_000, i -> Math.sin(i / 9.0) * (i / 4000 % 7 == 3 ? 4 : 0.5)));
        OfflineRender.Outcome outcome = OfflineRender.run(setup, folder.resolve("all.wav"), 16, false, _ -> {});
        assertEquals(12.04, outcome.reductionsDb().getFirst(), 0.01);
        assertEquals(0, outcome.limitedFrames().getLast());
        Fixtures.assertSays("by up to 12.0 dB", outcome.table());
        assertArrayEquals(
                Arrays.copyOfRange(Signals.read(folder.resolve("all.wav"))[0], 108_000, 144_000),
                render(setup.with(setup.transport().within(2.25, 3)), 16)[0]);
    }
}

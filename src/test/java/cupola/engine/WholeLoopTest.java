package cupola.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A piece that was cut to loop repeats sample for sample, and any other still does not click. */
class WholeLoopTest {
    private static final List<Source> LEFT = List.of(EngineHarness.of(SourceKind.BED, "M+030", 30));

    @ParameterizedTest
    @ValueSource(ints = {4000, 8193, 12_345, 16_384})
    void aFileThatWasCutToLoopLoopsWhole(int frames) throws IOException {
        float[] cycles = Signals.of(frames, i -> 0.5 * Math.cos(2 * Math.PI * 37 * i / frames));
        for (float[] loop : List.of(cycles, Signals.noise(frames, 1), Signals.steady(frames, 0.25))) {
            assertArrayEquals(
                    Signals.of(3 * frames, i -> loop[i % frames]), looping(loop).play(3 * frames)[0], 1e-6f);
        }
    }

    @ParameterizedTest
    @CsvSource({"44100, 44100", "44100, 12345", "44100, 3000", "96000, 16385", "22050, 7531"})
    void aLoopAtAnotherRateLoopsWholeToo(int rate, int frames) throws IOException {
        double step = 2 * Math.PI * 37 / frames;
        EngineHarness harness = looping(Signals.of(frames, i -> 0.5 * Math.cos(step * i)), rate);
        int length = (int) harness.stream.frames();
        float[] out = harness.play(3 * length)[0];
        double resampledStep = step * rate / Signals.RATE;
        // Each turn may start a fraction of a frame late, which is made up gradually before the join.
        assertArrayEquals(Signals.of(3 * length, i -> 0.5 * Math.cos(resampledStep * (i % length))), out, (float)
                (0.5 * resampledStep));
        for (int i = 2; i < out.length; i++) {
            assertEquals(0, out[i] - 2 * out[i - 1] + out[i - 2], 0.55 * resampledStep * resampledStep + 2e-5);
        }
    }

    @Test
    void resampledEndsThatDoNotMeetAreStillFaded() throws IOException {
        float[] out = looping(Signals.of(10_000, i -> i / 20_000.0), 44_100).play(25_000)[0];
        assertTrue(Signals.largestStep(out) < 0.003);
    }

    @Test
    void endsThatDoNotMeetAreStillFaded() throws IOException {
        float[] out = looping(Signals.of(10_000, i -> i / 20_000.0)).play(25_000)[0];
        assertTrue(Signals.largestStep(out) < 0.003);
    }

    @Test
    void aPauseJustBeforeTheJoinFadesAcrossIt() throws IOException {
        EngineHarness harness = looping(Signals.steady(10_000, 0.5));
        harness.play(9800);
        harness.transport = harness.transport.withPlaying(false);
        float[] out = harness.play(2000)[0];
        assertTrue(Signals.largestStep(out) < 0.003);
        assertEquals(0, out[1999]);
    }

    private static EngineHarness looping(float[] audio) throws IOException {
        return looping(audio, Signals.RATE);
    }

    private static EngineHarness looping(float[] audio, int rate) throws IOException {
        EngineHarness harness = new EngineHarness("stereo", rate, LEFT, audio);
        harness.transport = harness.transport.withLoop(true);
        return harness;
    }
}

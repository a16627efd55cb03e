package cupola.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Call;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Decibels;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoudnessMeterTest {
    @ParameterizedTest
    @ValueSource(ints = {44_100, 48_000, 96_000})
    void itAgreesWithFfmpeg(int rate, @TempDir Path folder) throws Exception {
        float[] noise = Signals.noise(12 * rate, 1);
        // A quiet stretch for the gate, and a tone whose peaks fall between the samples.
        float[] left =
                Signals.of(noise.length, i -> (i < 4 * rate ? 0.002 : 0.3) * noise[i] * Math.sin(i * 2.0 / rate));
        float[] right = Signals.of(
                noise.length,
                i -> (i < 4 * rate ? 0 : 0.5 * Math.sin(Math.PI * (i - 4.0 * rate) / (8.5 * rate)))
                        * (Math.sin(Math.PI / 2 * i + Math.PI / 4) + 0.2 * Math.sin(300.0 * i / rate)));
        Path file = new WaveBuilder().audio(rate, 32, true, left, right).write(folder.resolve("a.wav"));
        String report = Call.run(Call.tool(
                        "ffmpeg", "-nostats", "-i", file, "-af", "ebur128=peak=true:framelog=info", "-f", "null", "-"))
                .succeeded()
                .err();
        LoudnessMeter meter = new LoudnessMeter(rate);
        IntStream.range(0, left.length).forEach(i -> meter.add(left[i], right[i]));
        assertEquals(last(report, " M:"), meter.momentary(), 0.1);
        assertEquals(last(report, " S:"), meter.shortTerm(), 0.1);
        assertEquals(last(report, " I:"), meter.integrated(), 0.1);
        assertEquals(last(report, "Peak:"), meter.truePeak(), 0.2);
        assertTrue(meter.truePeak() > Decibels.of(Signals.peak(right)) + 2);
    }

    private static double last(String report, String key) {
        return Double.parseDouble(Pattern.compile(key + " *(-?[\\d.]+)")
                .matcher(report)
                .results()
                .toList()
                .getLast()
                .group(1));
    }
}

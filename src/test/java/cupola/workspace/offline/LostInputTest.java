package cupola.workspace.offline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.report.BadInputException;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An export whose input changes under it must fail, and leave the earlier export as it was. */
class LostInputTest {
    private static final int FRAMES = 2 * Signals.RATE;

    @TempDir
    Path folder;

    private enum Mishap {
        VANISHES,
        IS_CUT,
        IS_REWRITTEN;

        void befall(Path file) {
            try {
                switch (this) {
                    case VANISHES -> Files.delete(file);
                    case IS_CUT -> Files.write(file, Arrays.copyOf(Files.readAllBytes(file), FRAMES));
                    case IS_REWRITTEN -> WaveBuilder.floats(file, Signals.noise(FRAMES, 2));
                }
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ADM", "ATMOS", "LUSID", "AmbiX"})
    void anExportFailsWhenItsInputChangesBeforeOrWhileItRuns(String format) throws IOException {
        Path outputs = Files.createDirectory(folder.resolve("outputs"));
        Path earlier = Files.writeString(outputs.resolve("out.wav"), "the earlier export");
        Path out = format.equals("LUSID") ? outputs.resolve("pack") : earlier;
        for (Mishap mishap : Mishap.values()) {
            for (boolean midway : List.of(true, false)) {
                Path in = WaveBuilder.floats(folder.resolve("in.wav"), Signals.noise(FRAMES, 1));
                Setup setup = Fixtures.setup(Fixtures.piece(in), "quad");
                boolean[] pending = {midway};
                if (!midway) {
                    mishap.befall(in);
                }
                DoubleConsumer progress = done -> {
                    if (pending[0] && done > 0.3) {
                        pending[0] = false;
                        mishap.befall(in);
                    }
                };
                BadInputException fault = assertThrows(
                        BadInputException.class, () -> export(setup, format, out, progress), mishap + " " + midway);
                Fixtures.assertSays("in.wav", fault.getMessage());
                assertEquals("the earlier export", Files.readString(earlier));
                assertEquals(Set.of("out.wav"), Set.of(outputs.toFile().list()));
            }
        }
    }

    private static void export(Setup setup, String format, Path out, DoubleConsumer progress) throws IOException {
        if (format.equals("AmbiX")) {
            AmbixExport.run(setup, 1, out, progress);
        } else {
            Export.run(setup, Export.Format.valueOf(format), out, progress);
        }
    }
}

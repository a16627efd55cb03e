package cupola.workspace.tap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.report.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recording's file, and the takes that were there before it. */
class OutputRecorderTest {
    @TempDir
    Path folder;

    @Test
    void earlierTakesAreKeptUnderFreeNamesEvenBehindALinkOrReadOnly() throws IOException {
        Path take = folder.resolve("take.wav");
        Files.writeString(folder.resolve("take-2.wav"), "someone else's");
        assertEquals(List.of(), record(take, 0.1f).warnings());
        assertTrue(take.toFile().setReadOnly());
        Fixtures.assertSays(
                "take-1.wav", record(take, 0.2f).warnings().getFirst().message());
        Path link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("links")).resolve("latest.wav"), Path.of("../take.wav"));
        assertEquals("", record(link, 0.3f).fault());
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("someone else's", Files.readString(folder.resolve("take-2.wav")));
        assertArrayEquals(Signals.steady(1000, 0.1f), Signals.read(folder.resolve("take-1.wav"))[0]);
        assertArrayEquals(Signals.steady(1000, 0.2f), Signals.read(folder.resolve("take-3.wav"))[0]);
        assertArrayEquals(Signals.steady(1000, 0.3f), Signals.read(take)[0]);
    }

    @Test
    void aTakeThatCannotBeRenamedStaysAsItIs() throws IOException {
        Path take = Files.writeString(folder.resolve("x".repeat(251) + ".wav"), "the first take");
        assertThrows(BadInputException.class, () -> record(take, 0.1f));
        assertEquals("the first take", Files.readString(take));
    }

    @Test
    void aRecordingWhoseFileIsDeletedUnderItFails() throws IOException {
        OutputRecorder recorder = new OutputRecorder(folder.resolve("take.wav"), 1, Signals.RATE);
        Files.delete(folder.resolve("take.wav"));
        recorder.close();
        Fixtures.assertSays("deleted while it was recorded", recorder.fault());
    }

    @Test
    void framesThatTheDiskCannotTakeInTimeAreAFault() throws IOException {
        try (OutputRecorder recorder = new OutputRecorder(folder.resolve("take.wav"), 1, 8000)) {
            recorder.capture(new float[1][80_000], 80_000);
            Fixtures.assertSays("too slow", recorder.fault());
        }
    }

    private static OutputRecorder record(Path file, float level) throws IOException {
        try (OutputRecorder recorder = new OutputRecorder(file, 1, Signals.RATE)) {
            recorder.capture(new float[][] {Signals.steady(1000, level)}, 1000);
            return recorder;
        }
    }
}

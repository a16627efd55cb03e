package cupola.stream;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.dsp.Simd;
import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.report.BadInputException;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No byte of a file that has changed reaches a page, and nothing that must be whole goes on without it. */
class ChangedFileTest {
    private static final int FRAMES = 4 * Signals.RATE;
    private static final float LEVEL = 0.01f;

    @TempDir
    Path folder;

    enum Mishap {
        REWRITTEN,
        REWRITTEN_WITH_ITS_SIZE_AND_TIME,
        REPLACED,
        CUT,
        REMOVED;

        void befall(Path file) throws IOException {
            FileTime time = Files.getLastModifiedTime(file);
            switch (this) {
                case REWRITTEN -> WaveBuilder.floats(file, Signals.steady(FRAMES + 3, 0.9));
                case REWRITTEN_WITH_ITS_SIZE_AND_TIME ->
                    Files.setLastModifiedTime(WaveBuilder.floats(file, Signals.steady(FRAMES, 0.9)), time);
                case REPLACED ->
                    Files.move(
                            WaveBuilder.floats(file.resolveSibling("new"), Signals.steady(FRAMES, 0.9)),
                            file,
                            StandardCopyOption.REPLACE_EXISTING);
                case CUT -> Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
                case REMOVED -> Files.delete(file);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLiveStreamFadesOutAndPlaysNothingOfTheNewFile(Mishap mishap) throws IOException {
        Path file = quietFile();
        Piece piece = Fixtures.piece(file);
        float[] played = new float[FRAMES];
        try (AudioStream stream = AudioStream.prefetching(piece.scene(), Signals.RATE, piece.media())) {
            Await.until("it has read ahead", () -> stream.isLoaded(22L * Page.FRAMES));
            mishap.befall(file);
            assertFalse(stream.hasPlayedGap());
            for (int at = 0; at < FRAMES; at += Simd.BLOCK) {
                long frame = at;
                stream.setPlayhead(frame, 0, FRAMES);
                Await.until(
                        "it keeps ahead",
                        () -> stream.isLoaded(frame) && stream.isLoaded(Math.min(FRAMES - 1, frame + 2 * Page.FRAMES)));
                Page page = stream.page(frame);
                System.arraycopy(page.samples, Page.start(page.firstRow(frame)), played, at, Simd.BLOCK);
            }
            assertEquals(List.of(file), stream.lostFiles());
            assertTrue(stream.hasPlayedGap());
            Fixtures.assertWarns("stem-lost", stream.warnings());
        }
        assertEquals(LEVEL, Signals.peak(played));
        assertEquals(0, played[FRAMES - 1]);
        assertEquals(LEVEL / 960, Signals.largestStep(played), 1e-7, "it fades over 20 ms");
    }

    @ParameterizedTest
    @EnumSource
    void aRenderFailsAndLeavesTheEarlierFileAlone(Mishap mishap) throws IOException {
        Path file = quietFile();
        Setup setup = Fixtures.setup(Fixtures.piece(file), "stereo");
        Path out = Files.writeString(folder.resolve("out.wav"), "good");
        AtomicBoolean struck = new AtomicBoolean();
        BadInputException fault = assertThrows(
                BadInputException.class,
                () -> OfflineRender.run(setup, out, 32, false, done -> {
                    if (done > 0.2 && !struck.getAndSet(true)) {
                        assertDoesNotThrow(() -> mishap.befall(file));
                    }
                }));
        Fixtures.assertSays("quiet.wav: the file ", fault.getMessage());
        assertEquals("good", Files.readString(out));
    }

    @Test
    void aFileThatChangedBetweenBeingOpenedAndBeingPlayedIsNotPlayed() throws IOException {
        Path file = quietFile();
        Setup setup = Fixtures.setup(Fixtures.piece(file), "stereo");
        Mishap.REWRITTEN.befall(file);
        assertThrows(BadInputException.class, () -> Fixtures.render(setup, folder));
    }

    @Test
    void aBackupThatOnlyLinksAFileOrChangesItsPermissionsDisturbsNothing() throws IOException {
        Path file = quietFile();
        Setup setup = Fixtures.setup(Fixtures.piece(file), "stereo");
        float[][] before = Fixtures.render(setup, folder);
        Files.createLink(folder.resolve("backup"), file);
        assertTrue(file.toFile().setReadOnly());
        assertArrayEquals(before, Fixtures.render(setup, folder));
    }

    @Test
    void aRenderIntoTheFolderThatIsThePieceWarns() throws IOException {
        quietFile();
        Fixtures.assertSays(
                "mix.wav: it lies in the folder that is the piece",
                Call.cupola("render", folder, "--layout=stereo", "--out", folder.resolve("mix.wav"))
                        .succeeded()
                        .err());
    }

    @Test
    @Tag("processes")
    void moreStemsThanMayBeOpenAtOnceRenderTheSame() throws Exception {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        for (int i = 0; i < 300; i++) {
            WaveBuilder.floats(stems.resolve(i + ".wav"), Signals.noise(5000, i));
        }
        Call.cupola("render", stems, "--layout=quad", "--gain-db=-40", "--out", folder.resolve("free.wav"))
                .succeeded();
        ProcessBuilder limited = Call.forked(
                List.of(), "render", stems, "--layout=quad", "--gain-db=-40", "--out", folder.resolve("limited.wav"));
        limited.command().addAll(0, Call.tool("prlimit", "--nofile=256").command());
        Call.run(limited).succeeded();
        assertEquals(-1, Files.mismatch(folder.resolve("free.wav"), folder.resolve("limited.wav")));
    }

    private Path quietFile() throws IOException {
        return WaveBuilder.floats(folder.resolve("quiet.wav"), Signals.steady(FRAMES, LEVEL));
    }
}

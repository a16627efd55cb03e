package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.report.Limits;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.store.ProjectFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nothing that the user did is lost: to another piece, to another program, to a crash or to a file's limits. */
class SavingTest extends WorkspaceFixture {
    private Path piece;
    private Path file;

    @BeforeEach
    void openAPiece() throws IOException {
        piece = Fixtures.lusidPackage(folder.resolve("piece"), 0.2);
        file = folder.resolve("show.cupola");
        chosen = file;
        open(piece);
    }

    @Test
    void aMovedFaderIsOfferedToBeSavedBeforeAnotherPieceOpens() throws IOException {
        Path other = WaveBuilder.floats(folder.resolve("other.wav"), Signals.noise(100, 1));
        fade(-7);
        open(other);
        assertEquals(
                List.of("Save and Open", "Discard and Open", "Cancel"),
                jobs.notices().getLast().remedies().stream()
                        .map(Notice.Remedy::label)
                        .toList());
        remedy("Cancel");
        assertEquals(-7, setup().mix().strip(1).gainDb());
        open(other);
        remedy("Save and Open");
        assertEquals("other", setup().scene().name());
        open(file);
        assertEquals(-7, setup().mix().strip(1).gainDb());
    }

    @Test
    void aQuestionOutlastsTheJobsThatStartBesideIt() throws IOException {
        fade(-7);
        open(
                WaveBuilder.floats(folder.resolve("other.wav"), Signals.noise(100, 1)),
                Path.of("layouts/octagon.json"),
                folder.resolve("absent.wav"));
        assertEquals("Octagon", setup().layout().name());
        Fixtures.assertSays("absent.wav", notices());
        jobs.start("", "Anything", _ -> {});
        remedy("Discard and Open");
        assertEquals("other", setup().scene().name());
    }

    @Test
    void aSaveNoticesAnotherProgramsChangesAndOffersEveryWayOut() throws IOException {
        fade(-7);
        save();
        String theirs = Files.readString(file).replace("\"gainDb\": -7", "\"gainDb\": -9");
        Files.writeString(file, theirs);
        fade(-3);
        save();
        assertEquals(theirs, Files.readString(file));
        assertTrue(project.hasChanges());
        remedy("Discard Mine and Reload");
        assertEquals(-9, setup().mix().strip(1).gainDb());

        Files.writeString(file, theirs + " ");
        fade(-2);
        save();
        remedy("Overwrite");
        Fixtures.assertSays("\"gainDb\": -2", Files.readString(file));

        Files.writeString(file, theirs);
        save();
        chosen = folder.resolve("mine.cupola");
        remedy("Save As…");
        assertEquals(theirs, Files.readString(file));
        assertEquals(chosen, project.file());
    }

    @Test
    void aReadOnlyProjectIsLeftAloneAndNothingIsDiscarded() throws IOException {
        save();
        String before = Files.readString(file);
        assertTrue(file.toFile().setReadOnly());
        fade(-7);
        opener.newProject();
        remedy("Save and Start");
        Fixtures.assertSays("read-only", notices());
        assertEquals(before, Files.readString(file));
        assertEquals(-7, setup().mix().strip(1).gainDb());
    }

    @Test
    void aThousandSourcesInManySnapshotsOpenAgain() throws IOException {
        float[][] tracks = new float[Limits.SOURCES][8];
        open(WaveBuilder.floats(folder.resolve("wide.wav"), tracks));
        workspace.changeAtomically(() -> IntStream.range(0, Limits.SOURCES)
                .forEach(i -> workspace.changeStrip(i, strip -> strip.withGainDb(-1))));
        Rehearsal.MixSnapshot snapshot = new Rehearsal.MixSnapshot("All", setup().mix());
        workspace.changeRehearsal(now -> now.withSnapshots(Collections.nCopies(90, snapshot)));
        save();
        open(file);
        assertEquals("", notices());
        assertEquals(90, setup().rehearsal().snapshots().size());
        assertEquals(
                -1,
                setup().rehearsal()
                        .snapshots()
                        .getLast()
                        .mix()
                        .strip(Limits.SOURCES - 1)
                        .gainDb());
    }

    @Test
    void whatCouldNotBeOpenedIsNotSaved() throws IOException {
        save();
        String before = Files.readString(file);
        workspace.changeRehearsal(now ->
                now.withMarkers(List.of(new Rehearsal.Marker("x".repeat(Limits.TEXT_CHARS + 1), 0))));
        save();
        Fixtures.assertSays("show.cupola: not saved, because it could not be opened again", notices());
        assertEquals(before, Files.readString(file));
    }

    @Test
    void anAutosaveThatIsNamedOnTheCommandLineStaysUnsavedAndOnDisk() throws IOException {
        fade(-7);
        Path orphan =
                Files.createDirectories(settings.folder().resolve("autosave")).resolve("0-0.cupola");
        ProjectFile.writeAutosave(setup(), orphan, null, null);
        restart(launch(Path.of("").toAbsolutePath().relativize(orphan)));
        assertEquals(-7, setup().mix().strip(1).gainDb());
        assertTrue(project.hasChanges());
        assertFalse(Files.exists(orphan));
        File[] successors = orphan.getParent().toFile().listFiles();
        assertEquals(1, successors.length);
        Fixtures.assertSays("\"gainDb\": -7", Files.readString(successors[0].toPath()));
    }

    @Test
    void anAutosaveStaysIfItsSuccessorCannotBeWritten() throws IOException {
        fade(-7);
        Path autosaves = settings.folder().resolve("autosave");
        Await.until(
                "it autosaves",
                () -> autosaves.toFile().list((_, name) -> name.endsWith(".cupola")) instanceof String[] names
                        && names.length == 1);
        Path own = autosaves
                .toFile()
                .listFiles((_, name) -> name.endsWith(".cupola"))[0]
                .toPath();
        Path orphan = Files.move(own, autosaves.resolve("0-0.cupola"));
        Files.createDirectories(own.resolve("in the way"));
        open(orphan);
        remedy("Discard and Open");
        assertTrue(Files.exists(orphan));
        assertTrue(project.hasChanges());
    }

    private void fade(double decibels) {
        workspace.changeStrip(1, strip -> strip.withGainDb(decibels));
    }

    private void save() {
        opener.saver().save(() -> {});
        settle();
    }
}

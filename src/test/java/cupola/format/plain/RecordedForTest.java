package cupola.format.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Call;
import cupola.fixture.Deliveries;
import cupola.fixture.Fixtures;
import cupola.scene.Source;
import cupola.workspace.piece.LiveFeeds;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A piece that was recorded for another room plays from where that room's speakers stood. */
class RecordedForTest {
    private static final String SETUP_PLACES = "45 -45 135 -135 lfe";

    @TempDir
    Path folder;

    @Test
    void eachTrackIsTheFeedOfItsOutputWhateverTheHeaderSays() throws IOException {
        Path file = Deliveries.masked(6, 0x3F).write(folder.resolve("tape.wav"));
        Path hall = Files.writeString(folder.resolve("hall.csv"), "output,az,name\n2,10,A\n1,-100,B\n5,0,Sub\n7,170,C");
        Piece piece = Piece.load(PieceRequest.of(file).recordedFor(hall.toString()));
        assertEquals("-100 10 lfe", Deliveries.places(piece));
        assertEquals("5.1", piece.scene().sources().getLast().id());
        Fixtures.assertWarns("recorded-no-speaker", piece.warnings());
        Fixtures.assertWarns("recorded-no-feed", piece.warnings());
    }

    @Test
    void aSpatGrisRecordingBringsItsLayout() throws IOException {
        Path take = recording();
        assertEquals(SETUP_PLACES, Deliveries.places(Fixtures.piece(take)));
        Files.writeString(take.resolve("player_project.xml"), """
            <SPAT_GRIS_PROJECT_DATA><SOURCES><SOURCE_1 STATE="normal" COLOR="4294901760"/>
            <SOURCE_2 STATE="muted"/><SOURCE_5 STATE="normal" DIRECT_OUT="3"/></SOURCES></SPAT_GRIS_PROJECT_DATA>\
            """);
        Piece piece = Fixtures.piece(take);
        assertEquals("45 lfe -135 lfe", Deliveries.places(piece));
        assertEquals("#ff0000", piece.scene().sources().getFirst().colour());
        Fixtures.assertWarns("recording-muted", piece.warnings());
    }

    @Test
    void anInterleavedRecordingHasItsGapsClosed() throws IOException {
        Path file = Deliveries.masked(5, 0).write(folder.resolve("Tide.wav"));
        Path setup = Files.writeString(folder.resolve("dome.xml"), Deliveries.spatGrisSetup());
        assertEquals(SETUP_PLACES, Deliveries.places(Fixtures.piece(folder)));
        assertEquals(
                SETUP_PLACES, Deliveries.places(Piece.load(PieceRequest.of(file).recordedFor(setup.toString()))));
    }

    @Test
    void aSetupThatDoesNotFitTheFilesIsNotUsed() throws IOException {
        Files.writeString(folder.resolve("dome.xml"), Deliveries.spatGrisSetup());
        Fixtures.assertWarns(
                "recording-setup-unused",
                Fixtures.piece(Deliveries.stems(folder, "a", "b", "c")).warnings());
    }

    @Test
    void liveInputsArePlacedLikeTracks() throws IOException {
        Path setup = Files.writeString(folder.resolve("dome.xml"), Deliveries.spatGrisSetup());
        Piece piece = LiveFeeds.placed(Piece.blank("Live").withInputs(12), setup.toString());
        Path project = folder.resolve("live.cupola");
        ProjectFile.write(Fixtures.setup(piece, "quad"), project);
        assertEquals(SETUP_PLACES, Deliveries.places(Fixtures.piece(project)));
        assertEquals(
                List.of(1, 2, 5, 10, 12),
                piece.scene().sources().stream().map(Source::input).toList());
    }

    @Test
    void aProjectKeepsTheRoomWhenItsFolderMovesAndAFlagOverridesIt() throws IOException {
        Path take = recording();
        Path room = take.resolve("hall.cupola-room");
        Call.cupola("convert", take.resolve("dome.xml"), room).succeeded();
        Files.delete(take.resolve("dome.xml"));
        ProjectFile.write(
                Fixtures.setup(Piece.load(PieceRequest.of(take).recordedFor(room.toString())), "quad"),
                take.resolve("show.cupola"));
        Path project = Files.move(take, folder.resolve("moved")).resolve("show.cupola");
        assertEquals(SETUP_PLACES, Deliveries.places(Fixtures.piece(project)));
        assertEquals(
                "30 -30",
                Deliveries.places(Loader.piece(PieceRequest.of(project).recordedFor("stereo"))));
    }

    @Test
    void feedsComeBackFromAnExportWhereTheyWere() throws IOException {
        Path master = folder.resolve("master.wav");
        Call.cupola("convert", recording(), master).succeeded();
        assertEquals(SETUP_PLACES, Deliveries.places(Fixtures.piece(master)));
        Fixtures.assertSays(
                "--plain",
                Call.cupola("inspect", master, "--recorded-for", "quad").err());
    }

    private Path recording() throws IOException {
        Path take = Deliveries.stems(folder.resolve("take"), "Ti-de-1", "Ti-de-2", "Ti-de-5", "Ti-de-10", "Ti-de-12");
        Files.writeString(take.resolve("a.xml"), "<notes/>");
        Files.writeString(take.resolve("dome.xml"), Deliveries.spatGrisSetup());
        return take;
    }
}

package cupola.format.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Call;
import cupola.fixture.Deliveries;
import cupola.fixture.Fixtures;
import cupola.workspace.piece.Piece;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders, archives and projects as they arrive from another computer. */
class FolderTest {
    @TempDir
    Path folder;

    @Test
    void aWrappedPackageOpensAndTwoAreListed() throws IOException {
        Deliveries.stems(folder.resolve("__MACOSX/Tide"), "._11.1");
        Fixtures.lusidPackage(folder.resolve("Tide/Tide"), 0.01);
        Piece piece = Fixtures.piece(folder);
        assertTrue(piece.relinkable());
        assertEquals(3, piece.scene().sources().size());
        Path two = Deliveries.stems(folder.resolve("two/a"), "1").getParent();
        Deliveries.stems(two.resolve("b"), "1");
        Fixtures.assertSays("folders in it: a, b", Call.cupola("inspect", two).err());
    }

    @Test
    void whatIsNotPlayedIsNamed() throws IOException {
        Deliveries.stems(folder.resolve("more"), "2");
        Deliveries.masked(6, 0x3F).write(folder.resolve("mix.wav"));
        for (String name : List.of("preview.mp3", "rest.zip", "take", "notes.pdf", ".DS_Store")) {
            Files.writeString(folder.resolve(name), "x");
        }
        Piece piece = Fixtures.piece(folder);
        assertEquals(6, piece.scene().channels());
        assertEquals(
                List.of("more", "preview.mp3", "rest.zip", "take"),
                piece.warnings().stream()
                        .map(warning -> warning.message().replaceFirst(".*?([^/\\\\]*): .*", "$1"))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "piece.zip,PK\3\4.,unpack",
        "film.atmos,presentations:,ADM",
        "film.atmos.metadata,sampleRate: 48000,ADM",
        "film.atmos.audio,caff,ADM"
    })
    void anArchiveOrAnAtmosSetIsRefusedWithAdvice(String name, String content, String advice) throws IOException {
        for (Path path : List.of(Files.writeString(folder.resolve(name), content), folder)) {
            Call call = Call.cupola("inspect", path);
            assertEquals(1, call.status());
            Fixtures.assertSays(advice, call.err());
        }
    }

    @ParameterizedTest
    @CsvSource({"NFC,NFD", "NFD,NFC"})
    void aProjectFindsItsFilesHoweverTheirAccentsAreStored(Normalizer.Form saved, Normalizer.Form onDisk)
            throws IOException {
        Path stems = Deliveries.stems(
                folder.resolve(Normalizer.normalize("Été", saved)), Normalizer.normalize("Prélude", saved));
        Path stem = AudioFolder.filesIn(stems).getFirst();
        Path project = folder.resolve("show.cupola");
        ProjectFile.write(Fixtures.setup(Fixtures.piece(stem), "stereo"), project);
        Files.move(stem, stem.resolveSibling(Normalizer.normalize("Prélude.wav", onDisk)));
        Files.move(stems, folder.resolve(Normalizer.normalize("Été", onDisk)));
        assertEquals(480, Fixtures.piece(project).scene().frames());
    }

    @Test
    void aProjectMaySpellAChoiceInAnyLetterCase() throws IOException {
        Path project = folder.resolve("show.cupola");
        ProjectFile.write(Fixtures.setup(Fixtures.piece(Deliveries.stems(folder, "a")), "stereo"), project);
        Files.writeString(project, Files.readString(project).replace("constant-power", "Constant-Power"));
        Fixtures.assertSays("Constant-Power", Files.readString(project));
        Call.cupola("inspect", project).succeeded();
    }

    @Test
    void anObjectThatStartsAfterItsAudioIsReported() throws IOException {
        AdmBuilder adm = new AdmBuilder().object("Late", AdmFixture.FRONT);
        String late = adm.xml().replace("<audioObject ", "<audioObject start=\"01:00:00.00000\" ");
        Fixtures.assertWarns(
                "source-after-audio",
                Fixtures.piece(Fixtures.adm(folder.resolve("a.wav"), late, adm.chna()))
                        .warnings());
    }
}

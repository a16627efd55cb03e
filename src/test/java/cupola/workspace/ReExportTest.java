package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.SourceEdits;
import cupola.fixture.AdmBuilder;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.ChannelStrip;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.report.Warning;
import cupola.scene.Source;
import cupola.workspace.piece.Rehearsal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faders, mutes and edits stay with their sources when a piece is exported again, or are listed as unmatched. */
class ReExportTest extends WorkspaceFixture {
    private static final int FRAMES = 4800;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void settingsFollowTheNamesOfAMastersObjects(boolean throughAProject) throws IOException {
        Path master = master(1, "Flute", "Drums", "Voice", "Bell");
        open(master);
        workspace.changeStrip(0, strip -> strip.withGainDb(-6));
        workspace.changeStrip(1, strip -> strip.withMuted(true));
        workspace.changeRehearsal(now -> now.withSnapshots(List.of(new Rehearsal.MixSnapshot("A", setup().mix()))));
        workspace
                .history()
                .edit(
                        "Colour",
                        scene -> SourceEdits.change(
                                scene, List.of(2), source -> source.named(source.name(), "#ff0000")));
        workspace.history().edit("Remove", scene -> SourceEdits.remove(scene, List.of(3)));
        Path file = folder.resolve("show.cupola");
        project.save(file);

        master(2, "Bell", "Organ", "Voice", "Flute");
        open(throughAProject ? file : master);
        assertEquals(List.of("Organ", "Voice", "Flute"), names());
        assertEquals(
                List.of(ChannelStrip.UNITY, ChannelStrip.UNITY, ChannelStrip.UNITY.withGainDb(-6)),
                strips(setup().mix()));
        assertEquals(
                strips(setup().mix()),
                strips(setup().rehearsal().snapshots().getFirst().mix()));
        assertEquals("#ff0000", setup().scene().sources().get(1).colour());
        Fixtures.assertSays("\"Drums\"", warning("source-unmatched"));
    }

    @Test
    void anEditWhoseSourceIsGoneStaysOffTheSourceThatTookItsTrackAndReturnsWithIt() throws IOException {
        Path master = master(1, "Flute", "Drums");
        open(master);
        workspace
                .history()
                .edit(
                        "Colour",
                        scene -> SourceEdits.change(
                                scene, List.of(1), source -> source.named(source.name(), "#ff0000")));
        master(2, "Flute", "Organ");
        open(master);
        assertEquals(List.of("Flute", "Organ", "Drums"), names());
        assertEquals("", setup().scene().sources().get(1).colour());
        assertNull(setup().scene().sources().get(2).stem());
        master(3, "Drums", "Flute", "Organ");
        open(master);
        assertEquals(List.of("Drums", "Flute", "Organ"), names());
        assertEquals("#ff0000", setup().scene().sources().getFirst().colour());
    }

    @Test
    void tracksWithNoNamesAreFollowedByTheirAudio() throws IOException {
        Path wave = WaveBuilder.floats(folder.resolve("mix.wav"), noise(1), noise(2), new float[FRAMES], noise(3));
        open(wave);
        IntStream.range(0, 4).forEach(i -> workspace.changeStrip(i, strip -> strip.withGainDb(-1 - i)));
        WaveBuilder.floats(wave, noise(9), noise(2), new float[FRAMES], noise(3), noise(1));
        open(wave);
        assertEquals(
                List.of(0.0, -2.0, -3.0, -4.0, -1.0),
                strips(setup().mix()).stream().map(ChannelStrip::gainDb).toList());
    }

    @Test
    void tracksWithNoNamesAndNewAudioKeepTheirPlaceOnlyIfNoneWasAdded() throws IOException {
        Path wave = WaveBuilder.floats(folder.resolve("mix.wav"), noise(1), noise(2), noise(3));
        open(wave);
        workspace.changeStrip(1, strip -> strip.withMuted(true));
        open(WaveBuilder.floats(wave, noise(4), noise(5), noise(6)));
        assertTrue(setup().mix().strip(1).muted());
        Fixtures.assertSays("mix 2", warning("source-guessed"));
        open(WaveBuilder.floats(wave, noise(7), noise(8), noise(9), noise(10), noise(11)));
        assertEquals(List.of(), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
        Fixtures.assertSays("mix 2", warning("source-unmatched"));
    }

    @Test
    void aLusidSceneKeepsItsIdsWhenEveryStemIsNewAndANodeIsAdded() throws IOException {
        Path pack = Fixtures.lusidPackage(folder.resolve("piece"), 0.1);
        open(pack);
        workspace.changeStrip(2, strip -> strip.withMuted(true));
        Files.writeString(
                pack.resolve("scene.lusid.json"),
                Fixtures.LUSID.replace(
                        "{\"id\": \"4.1\"",
                        "{\"id\": \"1.1\", \"type\": \"audio_object\", \"cart\": [0, 1, 0]}, {\"id\": \"4.1\""));
        for (String stem : List.of("1.1", "LFE", "11.1", "12.1")) {
            WaveBuilder.floats(pack.resolve(stem + ".wav"), noise(stem.hashCode()));
        }
        open(pack);
        assertEquals(setup().scene().find("12.1"), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
    }

    @Test
    void namesThatAProgramCountsAfreshGiveWayToTheAudio() throws IOException {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        WaveBuilder.floats(stems.resolve("Obj_1.wav"), noise(1));
        WaveBuilder.floats(stems.resolve("Obj_2.wav"), noise(2));
        open(stems);
        workspace.changeStrip(0, strip -> strip.withMuted(true));
        for (int i = 1; i <= 3; i++) {
            WaveBuilder.floats(stems.resolve("Obj_" + i + ".wav"), noise(i - 1));
        }
        open(stems);
        assertEquals(List.of(1), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
    }

    @Test
    void undoFollowsASourceThroughSeveralExports() throws IOException {
        Path wave = WaveBuilder.floats(folder.resolve("mix.wav"), noise(1), noise(2), noise(3));
        open(wave);
        workspace.changeStrip(0, strip -> strip.withMuted(true));
        workspace.set(Parameter.GAIN_DB, -9);
        open(WaveBuilder.floats(wave, noise(3), noise(2), noise(1)));
        open(WaveBuilder.floats(wave, noise(4), noise(5), noise(6)));
        workspace.history().undo();
        assertEquals(List.of(2), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
        workspace.history().undo();
        assertEquals(List.of(), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
    }

    @Test
    void undoReachesBackPastANewExport() throws IOException {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        WaveBuilder.floats(stems.resolve("b.wav"), noise(1));
        WaveBuilder.floats(stems.resolve("c.wav"), noise(2));
        open(stems);
        workspace.changeStrip(0, strip -> strip.withMuted(true));
        workspace.changeStrip(1, strip -> strip.withMuted(true));
        WaveBuilder.floats(stems.resolve("a.wav"), noise(3));
        open(stems);
        assertEquals(List.of(1, 2), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
        workspace.history().undo();
        assertEquals(List.of(1), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
    }

    /** Writes an ADM master whose audio is new for each seed, so that only the names can tell its tracks. */
    private Path master(int seed, String... names) throws IOException {
        AdmBuilder adm = new AdmBuilder();
        Stream.of(names).forEach(name -> adm.object(name, AdmBuilder.block(AdmBuilder.polar(0, 0))));
        float[][] tracks = IntStream.range(0, names.length)
                .mapToObj(i -> noise(100 * seed + i))
                .toArray(float[][]::new);
        return new WaveBuilder()
                .audio(Signals.RATE, 24, false, tracks)
                .axml(adm.xml())
                .chna(adm.chna())
                .write(folder.resolve("master.wav"));
    }

    private static float[] noise(int seed) {
        return Signals.noise(FRAMES, seed);
    }

    private List<String> names() {
        return setup().scene().sources().stream().map(Source::name).toList();
    }

    private List<ChannelStrip> strips(Mix mix) {
        return IntStream.range(0, setup().scene().sources().size())
                .mapToObj(mix::strip)
                .toList();
    }

    private String warning(String code) {
        Fixtures.assertWarns(code, setup().warnings());
        return setup().warnings().stream()
                .filter(one -> one.code().equals(code))
                .map(Warning::message)
                .collect(Collectors.joining());
    }
}

package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.device.Backend;
import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.mix.BassMode;
import cupola.mix.BassSettings;
import cupola.mix.Parameter;
import cupola.report.BadInputException;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.RoomFile;
import cupola.workspace.store.RoomStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The room is stored by itself, can be restored and exported, and outlasts every project that is opened in it. */
class RoomKeepingTest extends WorkspaceFixture {
    @Test
    void everyPartOfARoomIsStoredUnaskedAndIsThereAfterARestart() throws IOException {
        tune();
        Await.until(
                "it is stored",
                () -> store().has("Quad") && store().read("Quad").room().ceilingDb() == -9);
        RoomProfile tuned = RoomProfile.of(setup());
        restart(launch(null));
        assertTrue(
                tuned.isSame(RoomProfile.of(setup())), RoomProfile.of(setup()).toString());
        assertEquals("Quad", setup().room().name());
        assertFalse(project.hasChanges());
    }

    @Test
    void anEarlierVersionIsRestoredAndTheReplacedOneBecomesAVersion() {
        for (double ceiling : new double[] {-3, -6, -9}) {
            workspace.changeRoom(room -> room.withCeiling(ceiling));
            opener.rooms().keeper().flush();
        }
        restore(1);
        assertEquals(-3, setup().room().ceilingDb());
        restore(0);
        assertEquals(-9, setup().room().ceilingDb());
    }

    @Test
    void aDamagedRoomFallsBackOnItsLastVersionAndANewerOneIsLeftAlone() throws IOException {
        for (double ceiling : new double[] {-20, -21}) {
            workspace.changeRoom(room -> room.withCeiling(ceiling));
            opener.rooms().keeper().flush();
        }
        Path file = store().fileOf("Quad");
        String newer = Files.readString(file).replace("\"cupolaRoom\": 1", "\"cupolaRoom\": 2");
        Files.writeString(file, "{\"cupolaRoom\": 1, \"na");
        restart(launch(null));
        assertEquals(-20, setup().room().ceilingDb());
        Fixtures.assertSays("earlier version", notices());

        Files.writeString(file, newer);
        restart(launch(null));
        Fixtures.assertSays("from a newer Cupola", notices());
        workspace.changeRoom(room -> room.withCeiling(-1));
        opener.rooms().keeper().flush();
        assertEquals(newer, Files.readString(file));
    }

    @Test
    void aVisitorsProjectKeepsItsOwnRoomWhenItIsSavedHere() throws IOException {
        Path visitor = visitorsProject();
        tune();
        opener.rooms().keeper().flush();
        RoomProfile tuned = RoomProfile.of(setup());
        open(visitor);
        assertEquals(tuned, RoomProfile.of(setup()));
        workspace.change(now -> now.recalling(0));
        assertEquals(tuned, RoomProfile.of(setup()), "a snapshot does not bring its bass management either");
        project.save(visitor);
        RoomProfile held = new ProjectFile(visitor).profile();
        assertEquals(
                List.of("Octagon", BassMode.ADDITIVE),
                List.of(held.room().layout().name(), held.bass().mode()));

        opener.saver().saveForThisRoom();
        settle();
        assertTrue(new ProjectFile(visitor).profile().soundsLike(tuned));
        open(visitor);
        assertNull(setup().madeFor());
    }

    @Test
    void anotherLayoutAsksAndThenMakesANewRoomWithTheSameCeiling() throws IOException {
        tune();
        opener.rooms().open(RoomRequest.of("quad"));
        assertTrue(setup().room().isTuned());
        remedy("Open as a New Room");
        assertEquals(List.of("Quad", "Quad 2"), opener.rooms().keeper().names());
        assertEquals("1", setup().room().routing().label(0));
        assertEquals(-9, setup().room().ceilingDb());
        opener.rooms().choose("Quad");
        settle();
        assertEquals("7", setup().room().routing().label(0));
    }

    @Test
    void aRemapOrClearAsksBeforeItReplacesAnEditedRouting() throws IOException {
        tune();
        open(Files.writeString(folder.resolve("remap.csv"), "layout,device\n0,11\n"));
        assertEquals("7", setup().room().routing().label(0));
        remedy("Replace It");
        assertEquals("12", setup().room().routing().label(0));
        workspace.history().undo();
        opener.rooms().remap(null);
        remedy("Cancel");
        assertEquals("7", setup().room().routing().label(0));
    }

    @Test
    void aFlagChangesTheRoomForOneRunOnly() throws IOException {
        tune();
        Launch plain = launch(null);
        restart(flagged(null, -30));
        assertEquals(-30, setup().room().ceilingDb());
        workspace.changeRoom(room -> room.withCalibration(2, old -> old.withGainAndDelay(-5, 0)));
        restart(plain);
        assertEquals(
                List.of(-9.0, "Dante", -5.0),
                List.of(
                        setup().room().ceilingDb(),
                        setup().device().name(),
                        setup().room().calibration().get(2).gainDb()));
    }

    @Test
    void noUndoOrOtherChangeStoresAFlagOrDropsItsProtection() throws IOException {
        tune();
        restart(flagged(null, 0));
        RoomProfile tuned = store().read("Quad");
        workspace.changeRoom(room -> room.withCeiling(-3));
        opener.rooms().keeper().flush();
        workspace.history().undo();
        opener.rooms().open(RoomRequest.of("stereo"));
        remedy("Open as a New Room");
        assertEquals(-9, setup().room().ceilingDb());
        workspace.history().undo();
        workspace.change(now -> now.with(now.device().withDither(false)));
        opener.rooms().keeper().flush();
        assertTrue(
                tuned.with(tuned.device().withDither(false)).isSame(store().read("Quad")),
                store().read("Quad").toString());

        restart(flagged(null, -30));
        opener.rooms().choose("Quad");
        settle();
        assertEquals(
                List.of(-30.0, Set.of(1, 3)),
                List.of(setup().room().ceilingDb(), setup().room().dead()));
    }

    @Test
    void aLayoutFlagDoesNotTakeATunedRoomsPlaceAtTheNextStart() throws IOException {
        tune();
        restart(flagged(RoomRequest.of("quad"), -9));
        assertEquals("Quad 2", setup().room().name());
        Fixtures.assertSays("without the tuning of your room", notices());
        restart(launch(null));
        assertEquals("Quad", setup().room().name());
    }

    @Test
    void aRoomFileWithAHigherCeilingAsksAndThenPauses() throws IOException {
        Path theirs = folder.resolve("theirs.cupola-room");
        Call.cupola("convert", "quad", theirs).succeeded();
        workspace.changeRoom(room -> room.withCeiling(-30));
        workspace.setPlaying(true);
        open(theirs);
        assertEquals(-30, setup().room().ceilingDb());
        remedy("Open as a New Room");
        assertEquals(0, setup().room().ceilingDb());
        assertFalse(setup().transport().playing());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\"ceilingDb\": null,", "\"ceilingDb\": \"\","})
    void aRoomFileThatLostItsCeilingIsRefused(String instead) throws IOException {
        Path file = folder.resolve("hall.cupola-room");
        Call.cupola("convert", "quad", file).succeeded();
        Files.writeString(file, Files.readString(file).replaceFirst("\"ceilingDb\" ?: [^,]*,", instead));
        BadInputException refusal = assertThrows(BadInputException.class, () -> RoomFile.read(file));
        Fixtures.assertSays("ceilingDb", refusal.getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"../up", "CON", "Große \"Kuppel\" 音", ".", "a/b\\c:d"})
    void anyNameIsKeptAsItWasTypedAndStaysInItsFolder(String name) throws IOException {
        tune();
        opener.rooms().rename(name, false);
        settle();
        restart(launch(null));
        assertEquals(name, setup().room().name());
        assertEquals(List.of(name), opener.rooms().keeper().names());
        assertEquals(
                settings.folder().resolve("rooms"),
                store().fileOf(name).normalize().getParent());
    }

    @Test
    void aRoomThatCannotBeStoredSaysSoAndIsStoredOnceItCan() throws IOException {
        Path obstacle =
                Files.createFile(Files.createDirectories(settings.folder()).resolve("rooms"));
        tune();
        assertFalse(opener.rooms().keeper().flush());
        opener.rooms().open(RoomRequest.of("stereo"));
        remedy("Open as a New Room");
        Fixtures.assertSays("could not be stored", notices());
        remedy("Cancel");
        Files.delete(obstacle);
        Await.until("it is stored", () -> store().has("Quad"));
    }

    @Test
    void releasedSettingsBringTheirLayoutRemapAndDeviceIntoARoom() throws IOException {
        Path remap = Files.writeString(folder.resolve("remap.csv"), "layout,device\n0,5\n1,4\n");
        writeReleasedSettings("""
            "layout": {"builtIn": "stereo", "remap": "%s"},
            "device": {"backend": "jack", "name": "hall", "bufferSize": 128, "connect": true}\
            """.formatted(remap));
        restart(launch(visitorsProject()));
        assertEquals(
                List.of("Stereo", "6", "hall"),
                List.of(
                        setup().room().name(),
                        setup().room().routing().label(0),
                        store().read("Stereo").device().name()));
        assertNotNull(setup().madeFor());
    }

    @Test
    void releasedSettingsThatEndedInAProjectGoOnInThatProjectsRoom() throws IOException {
        writeReleasedSettings(
                "\"layout\": {\"builtIn\": \"stereo\"}, \"scene\": {\"files\": [\"%s\"]}".formatted(visitorsProject()));
        restart(launch(null));
        assertEquals(-4, setup().room().calibration().get(0).gainDb());
        assertEquals(BassMode.ADDITIVE, setup().mix().bassMode());
        assertEquals(List.of("Octagon", "Stereo"), opener.rooms().keeper().names());
        assertNull(setup().madeFor());
    }

    @Test
    void anExportedRoomRendersOnTheCommandLineAsItDidInTheWindow() throws IOException {
        Path visitor = visitorsProject();
        tune();
        open(visitor);
        Path exported = folder.resolve("hall.cupola-room");
        opener.rooms().export(exported);
        settle();
        float[][] heard = Fixtures.render(setup(), folder);
        Call.cupola("render", visitor, "--room", exported, "--out", folder.resolve("out.wav"))
                .succeeded();
        float[][] rendered = Signals.read(folder.resolve("out.wav"));
        assertEquals(heard.length, rendered.length);
        IntStream.range(0, heard.length).forEach(i -> assertArrayEquals(heard[i], rendered[i], 1e-6f));
        Fixtures.assertSays(
                "Room Quad: ceiling -9 dB, bass management redirected",
                Call.cupola("inspect", exported).out());
        assertEquals(
                2,
                Call.cupola("render", visitor, "--room", exported, "--layout=quad", "--out", folder.resolve("x.wav"))
                        .status());
    }

    @Test
    void aStoredRoomIsFoundByNameInAnyCaseAndAnUnknownOneListsTheOthers() throws IOException {
        tune();
        opener.rooms().keeper().flush();
        assertEquals(store().fileOf("Quad"), store().find("QUAD"));
        Fixtures.assertSays(
                "there are Quad",
                assertThrows(BadInputException.class, () -> store().find("Hall"))
                        .getMessage());
    }

    @Test
    void damagedRoomsGiveARoomOrAClearError() throws IOException {
        Path file = folder.resolve("hall.cupola-room");
        Call.cupola("convert", "5.1", file, "--ceiling=-6", "--dead=2").succeeded();
        String good = Files.readString(file);
        List<MatchResult> values =
                Pattern.compile("\"[^\"]*\"|[\\w.-]+").matcher(good).results().toList();
        List<String> others = List.of("-1", "0", "1e99", "\"\"", "NaN", "[]", "{}", "null");
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            MatchResult value = values.get(random.nextInt(round % 2 == 0 ? 50 : values.size()));
            Files.writeString(
                    file,
                    good.substring(0, value.start())
                            + others.get(random.nextInt(others.size()))
                            + good.substring(value.end()));
            Call call = Call.cupola("inspect", file, "--json");
            assertFalse(call.err().contains("internal fault"), call.err() + Files.readString(file));
        }
    }

    /** Returns a start with --ceiling, --dead 2, --device and perhaps --layout. */
    private static Launch flagged(RoomRequest layout, double ceiling) {
        Launch plain = launch(null);
        return new Launch(
                null,
                layout,
                List.of(room -> room.withCeiling(ceiling).withDead(1, true)),
                plain.mix(),
                device -> device.on(Backend.SILENT, "trial"),
                plain.remote(),
                null,
                null,
                null,
                false,
                0,
                "",
                NetSettings.OFF,
                Map.of(),
                UnaryOperator.identity());
    }

    private void tune() {
        workspace.changeAtomically(() -> {
            workspace.changeRoom(room -> room.withOutputs(0, List.of(6))
                    .withCalibration(1, old -> old.withGainAndDelay(-2, 3))
                    .withDead(3, true)
                    .withCeiling(-9));
            workspace.changeMix(new BassSettings(BassMode.REDIRECTED, 110, true)::applyTo);
            workspace.change(now -> now.with(now.device().on(Backend.SILENT, "Dante")));
        });
    }

    private Path visitorsProject() throws IOException {
        Setup theirs = Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder.resolve("piece"), 0.2)), "octagon");
        theirs = theirs.with(theirs.room().withCalibration(0, old -> old.withGainAndDelay(-4, 1)))
                .with(theirs.mix().with(Parameter.BASS_MANAGEMENT, 1));
        Path file = folder.resolve("visitor.cupola");
        ProjectFile.write(
                theirs.with(Rehearsal.EMPTY.withSnapshots(List.of(new Rehearsal.MixSnapshot("A", theirs.mix())))),
                file);
        return file;
    }

    private void writeReleasedSettings(String keys) throws IOException {
        Files.writeString(
                Files.createDirectories(settings.folder()).resolve("settings.json"), "{\"version\": 1, " + keys + "}");
    }

    private void restore(int version) {
        opener.rooms().restore(opener.rooms().keeper().versions().get(version));
        settle();
    }

    private RoomStore store() {
        return new RoomStore(settings.folder());
    }
}

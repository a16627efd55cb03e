package cupola.midi;

import static cupola.fixture.Fixtures.assertWarns;
import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.FakeMidi;
import cupola.fixture.Fixtures;
import cupola.fixture.Inboxes;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Decibels;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.workspace.ShowRunner;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.room.MidiSettings;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.store.InboxReader;
import cupola.workspace.store.RoomFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MIDI through {@code javax.sound.midi}, from a device of the tests' own, to a running workspace of twelve sources. */
class MidiTest {
    private static final String NAME = "Desk";

    @TempDir
    Path folder;

    private Workspace workspace;
    private MidiControl midi;
    private FakeMidi.Device desk;
    private int marks;

    @BeforeEach
    void start() throws IOException {
        Path stems = Files.createDirectories(folder.resolve("stems"));
        for (int i = 1; i <= 12; i++) {
            WaveBuilder.floats(stems.resolve("Flûte " + i + ".wav"), Signals.steady(i == 1 ? 8 * RATE : 64, 0.25));
        }
        workspace = new Workspace(Fixtures.setup(Fixtures.piece(stems), "quad")).start();
        midi = new MidiControl(workspace);
        desk = new FakeMidi.Device(NAME + " [hw:1,0,0]");
    }

    @AfterEach
    void stop() {
        midi.close();
        desk.close();
        workspace.close();
    }

    private void use(MidiSettings.Role role) {
        workspace.changeConnections(now -> now.with(now.midi().using(NAME, role)));
        midi.start();
    }

    /** Sends messages, and waits until they have been acted on. */
    private void send(String... messages) {
        Stream.of(messages).forEach(desk::send);
        int mark = ++marks % 128;
        desk.send(Words.format("8F 7F %02X", mark));
        Await.until("they are handled", () -> midi.lastMove().equals("Note 127, channel 16: " + mark));
    }

    private void learn(String key, String... messages) {
        midi.learn(new MidiTargets(workspace).find(key));
        send(messages);
        assertNull(midi.learning());
    }

    private double fader(int source) {
        return workspace.setup().mix().strip(source).gainDb();
    }

    private static String text(int model, int offset, String cell) {
        return Words.format(
                "F0 00 00 66 %02X 12 %02X %s F7",
                model,
                offset,
                HexFormat.ofDelimiter(" ").withUpperCase().formatHex(cell.getBytes(StandardCharsets.US_ASCII)));
    }

    @Test
    void aLearntFaderIsIgnoredUntilItPicksTheValueUp() {
        use(MidiSettings.Role.CONTROLLER);
        learn("source/2/gain-db", "90 10 7F", "B3 07 10");
        send("B3 07 11", "B3 07 40");
        assertEquals(0, fader(1));
        assertTrue(midi.isWaitingForPickUp(new MidiSettings.Control(NAME, MidiSettings.Kind.CONTROL_CHANGE, 4, 7)));
        send("B3 07 61", "B3 07 40");
        assertEquals(-12, fader(1));
        send("B3 07 00", "B2 07 7F");
        assertEquals(Decibels.OFF, fader(1));
        workspace.changeStrip(1, strip -> strip.withGainDb(-6));
        send("B3 07 20");
        assertEquals(-6, fader(1));
        assertEquals(List.of(), desk.received);
    }

    @Test
    void everyParameterCanBeLearntAndReachesBothItsEnds() {
        use(MidiSettings.Role.CONTROLLER);
        for (Parameter parameter : Parameter.values()) {
            Mix before = workspace.setup().mix();
            if (parameter.kind() == Parameter.Kind.SWITCH) {
                learn(parameter.key(), "90 01 7F", "90 01 00");
                assertEquals(before, workspace.setup().mix());
                send("90 01 7F", "80 01 40");
                assertTrue(workspace.setup().mix().isOn(parameter), parameter.key());
            } else {
                learn(parameter.key(), "E0 00 00");
                send("E0 00 00", "E0 7F 7F");
                assertEquals(
                        parameter.range().sliderMax(), workspace.setup().mix().get(parameter), parameter.key());
                send("E0 00 00");
                assertTrue(workspace.setup().mix().get(parameter)
                        <= parameter.range().sliderMin());
            }
            workspace.changeMix(_ -> before);
        }
        MidiTargets targets = new MidiTargets(workspace);
        targets.all()
                .forEach(target ->
                        assertEquals(target.title(), targets.find(target.key()).title()));
        assertEquals(
                targets.all().size(),
                targets.all().stream().map(MidiTarget::title).distinct().count());
    }

    @Test
    void aMackieUnitShowsItsBankAndMovesIt() {
        use(MidiSettings.Role.MACKIE);
        desk.await(text(0x14, 0, "Flute1 "));
        desk.await(text(0x14, 0x38 + 7, "   0.0 "));
        desk.await("E1 60 60");
        send("90 69 7F", "E1 41 40");
        assertEquals(-12, fader(1), 0.01);
        desk.await(text(0x14, 0x38 + 7, " -12.0 "));
        assertEquals(
                List.of("E1 60 60"),
                desk.received.stream()
                        .filter(one -> one.startsWith("E1"))
                        .distinct()
                        .toList());
        send("90 69 00");
        desk.await("E1 40 40");

        send("90 2F 7F", "90 2F 00", "90 2F 7F", "90 11 7F", "B0 11 03", "B0 11 41");
        desk.await(text(0x14, 7, "Flut10 "));
        desk.await("E4 00 00");
        desk.await("90 11 7F");
        assertTrue(workspace.setup().mix().strip(9).muted());
        assertEquals(10, workspace.setup().mix().strip(9).panSettings().spread());
        // Without a touch, the unit may have no motors, and so may still stand anywhere.
        send("E0 7F 7F");
        assertEquals(0, fader(8));

        send("90 2E 7F", "90 5E 7F");
        desk.await("90 5E 7F");
        desk.await("D0 06");
        desk.await("B0 43 31");
        midi.close();
        assertEquals(
                "E0 00 00",
                desk.received.stream()
                        .filter(one -> one.startsWith("E0"))
                        .toList()
                        .getLast());
        assertFalse(desk.isOpen());
    }

    @Test
    void anExtenderGoesOnWhereTheUnitBeforeItEndsAndGroupsComeFirst() {
        workspace.changeMix(mix -> mix.withGroups(List.of(new Group("Ring\u00f7\n"))));
        try (FakeMidi.Device extender = new FakeMidi.Device("More")) {
            use(MidiSettings.Role.MACKIE);
            workspace.changeConnections(now -> now.with(now.midi().using("More", MidiSettings.Role.MACKIE_EXTENDER)));
            desk.await(text(0x14, 0, "Ring?? "));
            extender.await(text(0x15, 0, "Flute8 "));
        }
    }

    @Test
    void aSurfaceThatIsUnpluggedAndComesBackOnAnotherCardWorksAgain() {
        use(MidiSettings.Role.MACKIE);
        learn("dim", "90 71 7F");
        desk.close();
        Await.until("it is missed", () -> Fixtures.codes(workspace.warnings()).contains("midi-port"));
        workspace.changeStrip(0, strip -> strip.withGainDb(12));
        desk = new FakeMidi.Device(NAME + " [hw:3,0,0]");
        desk.busy = true;
        Await.until("it is busy", () -> workspace.warnings().toString().contains("another program"));
        desk.busy = false;
        desk.await("E0 7F 7F");
        desk.await(text(0x14, 0, "Flute1 "));
        send("90 71 7F");
        assertTrue(workspace.setup().mix().isOn(Parameter.DIM));
        Await.until(
                "the warning ends", () -> !Fixtures.codes(workspace.warnings()).contains("midi-port"));
    }

    @Test
    void showControlAndLearntKeysRunAConcert() throws IOException {
        Concert concert = Concert.of("", RoomProfile.of(workspace.setup()), Concert.USUAL_MIX)
                .adding(InboxReader.in(Inboxes.ofThree(folder.resolve("inbox"), 3)));
        ShowRunner show = workspace.show();
        show.open(ConcertCheck.opened(concert), ConcertRun.ATTENDED);
        use(MidiSettings.Role.CONTROLLER);
        // These are for lighting, for another device, and for a cue that is no piece.
        send(
                "F0 7F 7F 02 01 01 F7",
                "F0 7F 05 02 10 01 F7",
                "F0 7F 7F 02 10 01 32 2E 35 F7",
                "F0 7F 7F 02 10 05 33 F7");
        assertEquals(
                List.of(0, 3),
                List.of(
                        show.status().numberOf(show.status().present()),
                        show.status().numberOf(show.status().next())));
        send("F0 7F 00 02 10 01 32 00 31 F7");
        Await.until("it plays", () -> show.status().numberOf(show.status().present()) == 2);
        learn("piece/1/select", "C0 05");
        learn("show/stop", "B0 20 7F");
        send("C0 05", "B0 20 00", "B0 20 7F");
        assertEquals(1, show.status().numberOf(show.status().next()));
        assertEquals(3, workspace.setup().show().stopSeconds());
    }

    @Test
    void machineControlLocatesAndPlaysAndNothingMalformedDoesHarm() {
        use(MidiSettings.Role.CONTROLLER);
        workspace.changeRehearsal(now -> now.startingAt(new Timecode(1, 0, 0, 0)));
        send("F0 7F 7F 06 44 06 01 21 00 04 05 00 F7");
        assertEquals(4.2, workspace.setup().transport().target(), 1e-9);
        send("F0 7F 7F 06 48 01 02 F7");
        assertFalse(workspace.setup().transport().playing());
        send("F0 7F 7F 06 03 F7");
        assertTrue(workspace.setup().transport().playing());
        Random random = new Random(5);
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = new byte[1 + random.nextInt(9)];
            random.nextBytes(bytes);
            String body = HexFormat.ofDelimiter(" ").formatHex(bytes);
            desk.send(
                    i % 2 == 0
                            ? body
                            : Words.format(
                                    "F0 7F 7F %02X %s F7", List.of(1, 2, 6).get(i % 3), body));
        }
        send();
        assertFalse(Fixtures.codes(workspace.warnings()).contains("internal-fault"));
    }

    @Test
    void mtcStartsThePieceAtItsPlaceAndAFullFrameStopsIt() throws InterruptedException {
        use(MidiSettings.Role.CONTROLLER);
        workspace.changeConnections(now -> now.with(now.timecode().from(TimecodeSettings.Source.MTC, 0)));
        workspace.set(Parameter.FOLLOW_TIMECODE, 1);
        Await.until("the device runs", () -> workspace.status().device() != null && desk.isOpen());
        long began = System.nanoTime();
        for (int quarter = 0; !workspace.setup().transport().playing(); quarter++) {
            assertTrue(quarter < 600, "it never ran");
            Timecode label = Timecode.at(2 + quarter / 8 * 0.08, FrameRate.FPS_25);
            int nibble =
                    List.of(label.frames(), label.seconds(), 0, 0x20).get(quarter % 8 / 2) >> quarter % 2 * 4 & 0xF;
            TimeUnit.NANOSECONDS.sleep(began + quarter * 10_000_000L - System.nanoTime());
            desk.send(Words.format("F1 %X%X", quarter % 8, nibble));
        }
        assertTrue(workspace.seconds() > 2);
        Fixtures.assertSays(" at 25", workspace.timecode().summary());
        send("F0 7F 7F 01 01 20 00 01 00 F7");
        Await.until(
                "it waits there",
                () -> !workspace.setup().transport().playing() && Math.abs(workspace.seconds() - 1) < 0.001);
        assertTrue(workspace.setup().timecode().follows());
    }

    @Test
    void mappingsAndTimecodeAreKeptInTheRoomAndAnUnknownTargetIsNamed() throws IOException {
        use(MidiSettings.Role.MACKIE);
        learn("group/3/mute", "B0 50 7F");
        MidiSettings.Control other = new MidiSettings.Control(" a \"b\" ", MidiSettings.Kind.PITCH_BEND, 16, 0);
        workspace.changeConnections(now -> now.with(
                        now.midi().withDeviceId(9).with(new MidiSettings.Mapping(other, "later")))
                .with(now.timecode().with(FrameRate.FPS_23_976).sendingOn(7).resampling(false)));
        Path file = folder.resolve("hall.cupola-room");
        RoomFile.write(RoomProfile.of(workspace.setup()), file);
        assertEquals(workspace.setup().connections(), RoomFile.read(file).connections());
        Await.until("it warns", () -> workspace.warnings().toString().contains("\"later\""));
        assertWarns("midi-target", workspace.warnings());
    }
}

package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.FakeMidi;
import cupola.fixture.Fixtures;
import cupola.fixture.Inboxes;
import cupola.fixture.Signals;
import cupola.mix.Parameter;
import cupola.workspace.RoomKeeper;
import cupola.workspace.ShowRunner;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.RoomStore;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("second-lane")
class ConcertWindowTest extends WindowFixture {
    private static final double SECONDS = 2.5;

    private ShowRunner show;

    private void dropInbox() throws IOException {
        show = workspace.show();
        window.context.opener.rooms().open(RoomRequest.of("octagon"));
        settle();
        click("#arrange-show");
        drop(Inboxes.ofThree(folder.resolve("inbox"), SECONDS));
        Await.until("the first piece is ready", () -> show.status().isNextReady());
        awaitText("3 pieces");
        settle();
    }

    private void press(KeyCode key, boolean chord) {
        robot.interact(() -> Event.fireEvent(
                window.context.stage.getScene(),
                new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, chord, chord, false, false)));
    }

    @Test
    void threeUnlikePiecesRunWithGoAndTheRecordingHasNoClickOrGap() throws IOException {
        dropInbox();
        Path take = folder.resolve("take.wav");
        workspace.record(take);
        MeterFeed.Tap meters = workspace.meters().tap();
        for (String name : List.of("1 Stereo", "2 Objects", "10 Stems")) {
            // Each GO interrupts the piece before. It is pressed from the test's thread, so a slow window cannot be
            // late.
            Await.until(
                    "the next is ready",
                    () -> show.status().isNextReady()
                            && (show.status().present() == null || workspace.seconds() > 0.6));
            robot.interact(((Button) find("#go"))::fire);
            assertEquals(name, show.status().present().name());
        }
        Await.until("the evening is over", () -> show.status().isFinished());
        awaitText("end of the running order");
        workspace.record(null);
        assertEquals(0, meters.read().diskMisses);
        assertEquals(
                List.of(),
                Fixtures.codes(workspace.warnings()).stream()
                        .filter(code -> code.startsWith("recording"))
                        .toList());

        int rate = show.status().concert().rate();
        float[][] feeds = Signals.read(take);
        double[] levels = IntStream.range(0, feeds[0].length / (rate / 100))
                .mapToDouble(window -> Math.sqrt(Stream.of(feeds)
                        .mapToDouble(feed ->
                                Math.pow(Signals.rms(feed, window * (rate / 100), (window + 1) * (rate / 100)), 2))
                        .sum()))
                .dropWhile(level -> level < 0.06)
                .toArray();
        int last = IntStream.range(0, levels.length)
                .filter(i -> levels[i] > 0.06)
                .max()
                .orElseThrow();
        assertTrue(last > 100 * (SECONDS + 1.1), last + " hundredths of a second");
        assertTrue(Arrays.stream(levels, 0, last).min().orElseThrow() > 0.03, "there is a gap");
        // The second difference of these tones, and of their own fades, is far below that of the smallest click.
        for (float[] feed : feeds) {
            float[] slopes = Signals.of(feed.length - 1, i -> feed[i + 1] - feed[i]);
            assertTrue(Signals.largestStep(slopes) < 6e-4, "there is a click of " + Signals.largestStep(slopes));
        }
    }

    @Test
    void theListIsEditedAndTheLockIgnoresStrayKeysClicksAndDrops() throws IOException {
        dropInbox();
        // The headless screen is too narrow to show this column, so it gets the focus without a click.
        TextField trim = robot.from(row("#running-order", 1)).lookup(".number").query();
        robot.interact(trim::requestFocus).interact(trim::selectAll).write("-3").type(KeyCode.ENTER);
        assertEquals(-3, show.status().entries().get(1).trimDb());
        robot.clickOn(robot.from(row("#running-order", 1)).lookup(".standby").<Node>query());
        awaitText("Number 2");
        click("#entry-up");
        assertEquals(
                List.of("2 Objects", -3.0),
                List.of(
                        show.status().concert().entries().getFirst().name(),
                        show.status().next().trimDb()));

        click("#show-lock");
        Setup before = setup();
        Stream.of(KeyCode.SPACE, KeyCode.ENTER, KeyCode.END, KeyCode.D, KeyCode.F2)
                .forEach(key -> press(key, false));
        press(KeyCode.K, true);
        Stream.of("#play", "#arrange-room", "#entry-remove").forEach(this::click);
        drop(folder.resolve("inbox/1 Stereo.wav"));
        robot.interact(window::requestClose);
        awaitText("The concert is locked");
        assertEquals(
                List.of(before.mix(), before.transport(), 3, Arrangement.SHOW),
                List.of(
                        setup().mix(),
                        setup().transport(),
                        show.status().concert().entries().size(),
                        window.arrangement.present()));

        click("#go");
        Await.until("it plays", () -> show.status().present() != null);
        click("#mute-all");
        assertTrue(setup().mix().isOn(Parameter.MUTE_ALL));
        press(KeyCode.X, true);
        assertFalse(show.isLocked());
        // A key that is held down repeats, which must not count as another press.
        press(KeyCode.X, true);
        assertFalse(show.isLocked());
    }

    @Test
    void timecodeAndMidiAreSetUpInTheirTabs() throws IOException {
        drop(Fixtures.lusidPackage(folder.resolve("piece"), 4));
        openTab("timecode");
        enter(find("#ltc-output"), "1");
        awaitText("output 1 feeds the speaker");
        enter(find("#ltc-output"), "64");
        enter(find("#timecode-start"), "10:00:00:00");
        assertEquals(63, setup().timecode().output());
        robot.interact(() -> window.context.clockShowsTimecode.set(true));
        enter(find("#clock"), "10:00:02:05");
        Await.until("the clock shows it", () -> onFx(((TextField) find("#clock"))::getText)
                .equals("10:00:02:05"));
        assertEquals(2.2, workspace.seconds(), 0.002);

        try (FakeMidi.Device keys = new FakeMidi.Device("Keys")) {
            openTab("midi");
            awaitText("Keys");
            ComboBox<?> use =
                    robot.from(row("#midi-devices", 0)).lookup(".combo-box").query();
            robot.interact(() -> use.getSelectionModel().select(1));
            awaitText("connected");
            click("#midi-learn");
            keys.send("90 3C 7F");
            awaitText("Note 60, channel 1");
        }
        RoomKeeper keeper = window.context.opener.rooms().keeper();
        keeper.flush();
        assertEquals(
                setup().connections(),
                new RoomStore(folder.resolve("settings"))
                        .read(setup().room().name())
                        .connections());
    }
}

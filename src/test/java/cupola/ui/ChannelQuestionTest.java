package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Deliveries;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.workspace.room.RoomRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import org.junit.jupiter.api.Test;

/** The window asks what a file's channels are, lets the readings be heard, and keeps the answer. */
class ChannelQuestionTest extends WindowFixture {
    @Test
    void aReadingIsHeardAtOnceAndKeptInTheProject() throws Exception {
        float[][] tracks = new float[4][20 * Signals.RATE];
        tracks[2] = Signals.steady(20 * Signals.RATE, 0.25);
        window.context.opener.rooms().open(RoomRequest.of("quad"));
        settle();
        drop(WaveBuilder.floats(folder.resolve("tape.wav"), tracks));
        awaitText("What are the 4 channels of tape?");
        assertTrue(onFx(((ToggleButton) find("#reading-ring"))::isSelected));
        click("#channels-listen");
        awaitLoudestAt(-135);
        click("#reading-pairs");
        awaitLoudestAt(135);
        assertTrue(setup().transport().playing());
        click("#channels-keep");
        assertFalse(asks());

        Path project = folder.resolve("tape.cupola");
        window.context.project.save(project);
        drop(Deliveries.masked(6, 0x3F).write(folder.resolve("film.wav")));
        assertFalse(asks());
        drop(project);
        assertEquals("45 -45 135 -135", Deliveries.places(setup().piece()));
        assertFalse(asks());
        click("#compare-readings");
        assertTrue(asks());
    }

    @Test
    void stemsArePlacedByTheirStampsAndInputsByARoom() throws Exception {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        for (int i = 0; i < 2; i++) {
            new WaveBuilder()
                    .chunk("bext", Deliveries.bext("", 2L * i * Signals.RATE))
                    .audio(Signals.RATE, 16, false, new float[Signals.RATE])
                    .write(stems.resolve(i + ".wav"));
        }
        drop(stems);
        click("Place by Stamps");
        assertEquals(3, setup().scene().seconds());
        click("#time-stamps");
        assertEquals(1, setup().scene().seconds());
        window.context.opener.importer().placeInputs("5.1");
        settle();
        assertEquals("30 -30 30 -30 0 lfe 110 -110", Deliveries.places(setup().piece()));
        find("#place-inputs");
    }

    private boolean asks() {
        return onFx(() -> robot.lookup("#channel-question").<Node>query().isVisible());
    }

    private void awaitLoudestAt(int azimuth) {
        Await.until("the sound is at " + azimuth, () -> {
            float[] peaks = Arrays.copyOf(tap.read().busPeaks, 4);
            int loudest = Signals.loudest(peaks);
            return peaks[loudest] > 0
                    && Math.round(setup().layout().bus(loudest).position().azimuth()) == azimuth;
        });
    }
}

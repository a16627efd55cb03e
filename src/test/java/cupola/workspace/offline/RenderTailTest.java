package cupola.workspace.offline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.device.DeviceRequest;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Mix;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A render runs on for as long as delays hold sound, and no longer. */
class RenderTailTest {
    @TempDir
    Path folder;

    @Test
    void aDelayedSpeakerPlaysTheLastNoteAfterAGap() throws IOException {
        Setup setup = endingOnANote("az,r,delay\n30,2,40\n-30,2,0");
        Path out = folder.resolve("out.wav");
        OfflineRender.Outcome outcome = OfflineRender.run(setup, out, 32, false, _ -> {});
        float[][] feeds = Signals.read(out);
        assertEquals(4801 + 1920, feeds[0].length);
        assertArrayEquals(Arrays.copyOf(feeds[1], 4801), Arrays.copyOfRange(feeds[0], 1920, 6721), 1e-6f);
        assertEquals(feeds[0].length, outcome.info().frames());
        Fixtures.assertSays("40.0 ms", outcome.warnings().getFirst().message());
        assertArrayEquals(feeds, Fixtures.render(setup.with(new DeviceRequest(null, "", 0, 37, true)), folder));
    }

    @Test
    void withNoDelayOrInAnExcerptTheLengthStays() throws IOException {
        assertEquals(4801, Fixtures.render(endingOnANote("az,r\n30,2\n-30,2"), folder)[0].length);
        Setup delayed = endingOnANote("az,r,delay\n30,2,40\n-30,2,0");
        assertEquals(4752, Fixtures.render(delayed.with(delayed.transport().within(0, 0.099)), folder)[0].length);
    }

    @Test
    void theDopplerCueDeliversWhatIsStillInTheAir() throws IOException {
        Setup setup = endingOnANote("az,r\n0,34.3");
        Mix mix =
                setup.mix().withStrip(0, strip -> strip.withPanSettings(plain -> plain.withAirAndDoppler(false, true)));
        float[] out = Fixtures.render(setup.with(mix), folder)[0];
        assertEquals(4801 + 4800, out.length, 3);
        assertEquals(0.5, out[9550], 1e-3);
    }

    /** A tenth of a second that is silent until its last 100 frames. */
    private Setup endingOnANote(String speakers) throws IOException {
        Path note = WaveBuilder.floats(folder.resolve("note.wav"), Signals.of(4801, i -> i > 4700 ? 0.5 : 0));
        return Fixtures.setup(Fixtures.piece(note), Files.writeString(folder.resolve("hall.csv"), speakers));
    }
}

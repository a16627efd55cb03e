package cupola.workspace.playback;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.engine.cue.CueClip;
import cupola.fixture.Await;
import cupola.fixture.FaultLog;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.scene.Stem;
import cupola.stream.MediaFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cue files that change while they are loaded. */
class CueBankTest {
    @TempDir
    Path folder;

    private final CueBank bank = new CueBank();

    @Test
    void aCueFollowsItsFileAsItComesChangesAndVanishes() throws IOException {
        Path file = folder.resolve("bell.wav");
        List<Cue> cues = List.of(Cue.of(file, ""));
        assertEquals(List.of(), bank.allClips(cues, Signals.RATE));
        Fixtures.assertWarns("cue-unreadable", bank.warnings());
        WaveBuilder.floats(file, Signals.steady(4800, 0.25));
        Await.until("it is loaded", () -> level(cues) == 0.25);
        assertEquals(List.of(), bank.warnings());
        WaveBuilder.floats(file, Signals.steady(4800, 0.5));
        Await.until("it is loaded again", () -> level(cues) == 0.5);
        Files.delete(file);
        Await.until("it is missed", () -> level(cues) >= 0 && !bank.warnings().isEmpty());
        Fixtures.assertWarns("cue-vanished", bank.warnings());
        assertEquals(0.5, level(cues));
    }

    @Test
    void aSoundThatChangesWhileItIsReadIsRefused() throws IOException {
        Path file = WaveBuilder.floats(folder.resolve("bell.wav"), Signals.steady(4800, 0.25));
        MediaFiles atFirst = MediaFiles.ANY.including(List.of(file));
        WaveBuilder.floats(file, Signals.steady(9600, 1));
        assertThrows(
                BadInputException.class,
                () -> CueBank.read(new Stem(file, 0), atFirst, Signals.RATE, 0, 1, new Warnings("")));
    }

    @Test
    void anInternalFaultInLoadingIsAWarningAndNobodyWaitsForEver() throws IOException {
        Path file = WaveBuilder.floats(folder.resolve("bell.wav"), Signals.steady(4800, 0.25));
        try (FaultLog log = new FaultLog()) {
            assertEquals(List.of(), bank.allClips(List.of(Cue.of(file, "")), -1));
            assertEquals(1, log.causes.size());
        }
        Fixtures.assertSays("internal fault", bank.warnings().getFirst().message());
    }

    private double level(List<Cue> cues) {
        List<CueClip> clips = bank.clips(cues, Signals.RATE);
        return clips.isEmpty() ? 0 : Signals.peak(clips.getFirst().rendered());
    }
}

package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Cue;
import cupola.workspace.piece.Piece;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CueControlTest {
    @Test
    void aSoundingCueCanBeStoppedAfterAnyEditAndEndsWithItsRemovalOrItsPiece(@TempDir Path folder) throws IOException {
        Path one = WaveBuilder.floats(folder.resolve("one.wav"), Signals.noise(4800, 1));
        Path other = WaveBuilder.floats(folder.resolve("other.wav"), Signals.noise(4800, 2));
        Cue cue = Cue.of(one, "").withFileAndLoop(one, true);
        Cue twin = Cue.of(one, "").withFileAndLoop(one, true).with(Cue.Setting.FADE_OUT, 60);
        try (Workspace workspace = new Workspace(Fixtures.setup(Piece.blank("test"), "stereo")).start()) {
            CueControl cues = workspace.cues();
            workspace.changeRehearsal(now -> now.withCues(List.of(cue, twin)));
            Await.until("one fires", () -> cues.fire(cue, 0));
            Await.until("its twin fires", () -> cues.fire(twin, 0));
            Cue edited = cue.named("renamed", "").withFileAndLoop(other, true);
            workspace.changeRehearsal(now -> now.withCues(List.of(edited, twin)));
            Await.until("both sound", () -> cues.sounding().equals(List.of(edited, twin)));
            cues.stop(edited);
            Await.until("only the twin sounds", () -> cues.sounding().equals(List.of(twin)));
            workspace.changeRehearsal(now -> now.withCues(List.of(edited)));
            Await.until("the removed one ends", () -> cues.sounding().isEmpty());
            Await.until("it fires again", () -> cues.fire(edited, 0));
            Await.until("it sounds again", () -> cues.sounding().size() == 1);
            workspace.change(now -> now.opening(Piece.blank("next"), false));
            Await.until("it ends with its piece", () -> cues.sounding().isEmpty());
            assertEquals(List.of(), workspace.setup().rehearsal().cues());
        }
    }
}

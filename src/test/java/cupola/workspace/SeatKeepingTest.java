package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.geometry.Vec3;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.PlayCommandLine;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows the listener's seat through flags, projects and snapshots. */
class SeatKeepingTest {
    private static final Vec3 SEAT = new Vec3(-1, -1.25, 0);

    @TempDir
    Path folder;

    private Path piece;
    private Setup seated;

    @BeforeEach
    void sitDown() throws IOException {
        piece = Fixtures.lusidPackage(folder, 0.1);
        Setup setup = Fixtures.setup(Fixtures.piece(piece), "5.1");
        seated = setup.with(Mix.DEFAULT.withSeat(SEAT));
    }

    @Test
    void aProjectSoundsAsTheFlagDoesAndTheFlagOverridesIt() throws IOException {
        Path project = folder.resolve("seated.cupola");
        ProjectFile.write(seated, project);
        float[][] centre = binaural(piece, "--layout=5.1");
        float[][] flagged = binaural(piece, "--layout=5.1", "--seat", "-1, -1.25, 0");
        assertFalse(Arrays.deepEquals(centre, flagged));
        assertArrayEquals(flagged, binaural(project));
        assertArrayEquals(centre, binaural(project, "--seat=0,0,0"));
    }

    @Test
    void copyCommandSpellsTheSeatAsOneFlag() {
        assertEquals(
                List.of("--seat=-1,-1.25,0"),
                PlayCommandLine.words(seated, null, RemoteSettings.DEFAULT).stream()
                        .filter(word -> word.startsWith("--seat"))
                        .toList());
    }

    @Test
    void recallingASnapshotLeavesTheListenerWhereTheyAre() {
        Rehearsal.MixSnapshot snapshot = new Rehearsal.MixSnapshot("Wide", Mix.DEFAULT.with(Parameter.FOCUS, 0.5));
        Setup recalled =
                seated.with(Rehearsal.EMPTY.withSnapshots(List.of(snapshot))).recalling(0);
        assertEquals(0.5, recalled.mix().get(Parameter.FOCUS));
        assertEquals(SEAT, recalled.mix().seat());
        assertEquals(SEAT, recalled.compared().mix().seat());
    }

    @Test
    void aSeatBeyondTheSpeakersOrWithoutHeadphonesIsAWarning() {
        assertFalse(Fixtures.codes(seated.warnings()).contains("seat-outside"));
        Fixtures.assertWarns(
                "seat-outside",
                seated.with(Mix.DEFAULT.withSeat(new Vec3(0, -30, 0))).warnings());
        Call speakers = Call.cupola("render", piece, "--layout=5.1", "--seat=1,0,0", "--out", folder.resolve("x.wav"));
        Fixtures.assertSays(
                "--seat changes only the binaural mix", speakers.succeeded().err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2", "1,2,3,4", "1,5,-2,5,0", "back", "NaN,0,0", "1,,0", "0,400,0", "1e999,0,0"})
    void aSeatThatIsNotThreeDistancesIsRefused(String seat) {
        Call call = Call.cupola("render", piece, "--seat", seat, "--out", folder.resolve("x.wav"));
        assertTrue(call.status() != 0);
        Fixtures.assertSays("--seat must be", call.err());
    }

    private float[][] binaural(Object... words) throws IOException {
        Path out = folder.resolve("phones.wav");
        Call.cupola(Stream.concat(Stream.of("render", "--monitor=binaural", "--out", out), Stream.of(words))
                        .toArray())
                .succeeded();
        return Signals.read(out);
    }
}

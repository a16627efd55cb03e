package cupola.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpstreamCallTest {
    @TempDir
    Path folder;

    private Path piece;
    private Path out;

    @BeforeEach
    void writePiece() throws IOException {
        piece = WaveBuilder.floats(folder.resolve("in.wav"), Signals.steady(4800, 0.1));
        out = folder.resolve("out.wav");
    }

    @ParameterizedTest
    @CsvSource({
        "--master_gain -6,-6,is taken as -6 dB",
        "--master_gain=-6,-6,is taken as -6 dB",
        "--gain 3,3,is taken as +3 dB",
        "--gain +1.2e1,12,is taken as +12 dB",
        "--master_gain 1,0,which is 0 dB; for +1 dB",
        "--gain=0.5,-6.0206,which is -6 dB; for +0.5 dB"
    })
    void upstreamsGainIsInDecibelsWhereItCannotBeLinear(String flag, double decibels, String note) throws IOException {
        Object[] call = Stream.concat(
                        Stream.of("--positions", piece, "--layout", "stereo", "--out", out), Stream.of(flag.split(" ")))
                .toArray();
        Fixtures.assertSays(note, Call.cupola(call).succeeded().err());
        double level = level();
        Call.cupola("render", piece, "--layout=stereo", "--gain-db=0", "--out", out)
                .succeeded();
        assertEquals(decibels, 20 * Math.log10(level / level()), 1e-3);
    }

    @Test
    void cupolasOwnCallKeepsItsLinearGain() throws IOException {
        Call.cupola("render", piece, "--layout=stereo", "--gain", 1, "--out", out)
                .succeeded();
        double unity = level();
        Call.cupola("render", piece, "--layout=stereo", "--gain", 3, "--out", out)
                .succeeded();
        assertEquals(3, level() / unity, 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"--foo=1", "--block_size=64", "--foo 1", "--foo -1", "--"})
    void aFlagThatIsIgnoredTakesOnlyItsOwnValue(String flag) throws IOException {
        Call.cupola(Stream.of(
                                Stream.of("--layout", "stereo", "--out", out),
                                Stream.of(flag.split(" ")),
                                Stream.of(piece))
                        .flatMap(words -> words)
                        .toArray())
                .succeeded();
        assertEquals(4800, Signals.read(out)[0].length);
    }

    @Test
    void aLayoutCheckTakesALayoutThatIsJoinedToItsFlag() {
        assertEquals(
                Call.cupola("inspect", "quad").out(),
                Call.cupola("--validate-layout-only", "--layout=quad")
                        .succeeded()
                        .out());
    }

    private double level() throws IOException {
        return Signals.read(out)[0][2400];
    }
}

package cupola.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Decibels;
import cupola.mix.Parameter;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.setup.PlayCommandLine;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private Path pack;
    private Path out;

    @BeforeEach
    void makePackage() throws IOException {
        pack = Fixtures.lusidPackage(folder.resolve("it's a $piece"), 0.3);
        out = folder.resolve("out.wav");
    }

    @Test
    void upstreamsOfflineCallRendersWithItsFlags() throws IOException {
        Call call = Call.cupola(
                        "--layout",
                        "layouts/quad.json",
                        "--positions",
                        pack.resolve("scene.lusid.json"),
                        "--sources",
                        pack,
                        "--out",
                        out,
                        "--master_gain",
                        "0.25",
                        "--dbap_focus",
                        "2",
                        "--render_resolution",
                        "sample",
                        "--solo_source",
                        "12.1")
                .succeeded();
        Fixtures.assertSays("--render_resolution is ignored", call.err());
        Setup setup = Fixtures.setup(Fixtures.piece(pack), "quad");
        assertArrayEquals(
                Fixtures.render(
                        setup.with(setup.mix()
                                .with(Parameter.GAIN_DB, Decibels.of(0.25))
                                .with(Parameter.FOCUS, 2)
                                .withStrip(2, strip -> strip.withSolo(true))),
                        folder),
                Signals.read(out));
    }

    @Test
    void upstreamsRealtimeCallPlaysToTheEnd() {
        Fixtures.assertSays(
                "Stopped at 00:00.300",
                Call.cupola(
                                "--layout",
                                "layouts/quad.json",
                                "--scene",
                                pack.resolve("scene.lusid.json"),
                                "--sources",
                                pack,
                                "--gain",
                                "0.1",
                                "--buffersize",
                                "256",
                                "--samplerate",
                                "48000",
                                "--speaker_mix",
                                "-3",
                                "--elevation_mode",
                                "1",
                                "--osc_port",
                                "0",
                                "--adm-osc-port=0",
                                "--spatgris-port=0",
                                "--backend=silent")
                        .succeeded()
                        .err());
    }

    @ParameterizedTest
    @CsvSource({
        "--gain=-6,--gain-db",
        "--focus=9,0.1 to 5",
        "--buffer-size=8,16",
        "--dbap-law=loud,legacy",
        "--t0=NaN,--t0"
    })
    void aWrongCallExitsWithTwoAndSaysWhatIsRight(String flag, String hint) {
        Call call = Call.cupola("render", pack, "--out", out, flag);
        assertEquals(2, call.status());
        Fixtures.assertSays(hint, call.err());
        assertFalse(Files.exists(out));
    }

    @Test
    void aRenderReportsEachOutputsPeakAndLimiter() throws IOException {
        Path bed = new WaveBuilder()
                .extensible(16, 2, 3, false)
                .chunk("data", WaveBuilder.samples(16, false, new float[] {0.5f, 0.5f, 0}, new float[] {0.125f, 0, 0}))
                .write(folder.resolve("bed.wav"));
        assertEquals(
                List.of("1 0.0 2 samples, by up to 6.0 dB", "2 -12.0 1 sample, by up to 6.0 dB"),
                Call.cupola("render", bed, "--layout=stereo", "--gain-db=12", "--out", out)
                        .succeeded()
                        .out()
                        .lines()
                        .skip(1)
                        .limit(2)
                        .map(line -> line.strip().replaceAll(" +", " "))
                        .toList());
    }

    @Test
    void aRenderNeverOverwritesItsInput() throws IOException {
        byte[] before = Files.readAllBytes(pack.resolve("11.1.wav"));
        assertEquals(
                1,
                Call.cupola("render", pack, "--out", pack.resolve("11.1.wav")).status());
        assertArrayEquals(before, Files.readAllBytes(pack.resolve("11.1.wav")));
    }

    @Test
    void aRenderThatFailsLeavesTheOldFileAndNothingElse() throws IOException {
        Files.writeString(out, "old");
        Setup setup = Fixtures.setup(Fixtures.piece(pack), "quad");
        assertThrows(
                CancellationException.class,
                () -> OfflineRender.run(setup, out, 32, false, _ -> {
                    throw new CancellationException();
                }));
        assertEquals("old", Files.readString(out));
        assertEquals(2, folder.toFile().list().length);
    }

    @Test
    void theCopiedCommandSurvivesAShellAndGivesTheSameSound() throws Exception {
        Setup setup = Fixtures.setup(Fixtures.piece(pack), "5.1");
        setup = setup.with(setup.mix()
                .with(Parameter.FOCUS, 3)
                .with(Parameter.BASS_MANAGEMENT, 2)
                .withStrip(1, strip -> strip.withGainDb(-4.5)));
        String line = PlayCommandLine.of(setup, null, RemoteSettings.DEFAULT, Map.of(), false);
        List<String> words = Call.run(Call.tool("sh", "-c", "printf '%s\\n' " + line))
                .succeeded()
                .out()
                .lines()
                .toList();
        assertEquals(PlayCommandLine.words(setup, null, RemoteSettings.DEFAULT), words);
        Call.cupola(Stream.concat(
                                Stream.of("render", "--out=" + out),
                                words.stream().skip(2).filter(word -> !word.startsWith("--backend")))
                        .toArray())
                .succeeded();
        assertArrayEquals(Fixtures.render(setup, folder), Signals.read(out));
    }

    @Test
    void theBenchmarkGivesItsFigures() {
        String json = Call.cupola("bench", "--json", "--sources=4", "--speakers=8", "--seconds=0.1")
                .succeeded()
                .out();
        Stream.of("medianMicros", "p999Micros", "allocatedBytes", "baselineMedianMicros")
                .forEach(key -> Fixtures.assertSays('"' + key + "\": ", json));
    }

    @Test
    void withNoDisplayTheWindowSaysWhatToDo() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        ProcessBuilder window = Call.forked(List.of());
        window.environment().remove("DISPLAY");
        Call call = Call.run(window);
        assertEquals(1, call.status());
        Fixtures.assertSays("cupola play", call.err());
    }
}

package cupola.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.JackServer;
import cupola.fixture.Signals;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.pan.Spatializer;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A DAW's side of a real JACK server. */
@Tag("processes")
class LiveInputTest {
    @TempDir
    Path folder;

    @Test
    void anInputSoundsAtItsSpeakerIsRecordedAndTheTransportIsFollowed() throws Exception {
        Setup setup = Fixtures.setup(Piece.blank("Live").withInputs(2), "quad");
        try (JackServer jack = new JackServer(4);
                Workspace workspace = new Workspace(setup.with(setup.device().on(Backend.JACK, jack.name))).start()) {
            Process daw = jack.aimed(Call.tool("jack_simple_client", "daw"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                workspace.set(Parameter.SPATIALIZER, Spatializer.VBAP.ordinal());
                workspace.changeStrip(1, strip -> strip.withRemoteOverride(RemoteOverride.NONE.at(135, 0, 1)));
                Await.until(
                        "both are up",
                        () -> workspace.status().device() != null
                                && jack.tool("jack_lsp").contains("daw:output1"));
                jack.tool("jack_connect", "daw:output1", "cupola:in_2");
                MeterFeed.Tap tap = workspace.meters().tap();
                Await.until("it sounds", () -> tap.read().busPeaks[2] > 0.1);
                workspace.record(folder.resolve("take.wav"));
                Await.until("a second is recorded", () -> workspace.recorder().seconds() > 1);
                workspace.record(null);
            } finally {
                daw.destroy();
                daw.waitFor();
            }
            float[][] take = Signals.read(folder.resolve("take.wav"));
            assertArrayEquals(
                    new float[] {0, 0, 0.2f, 0}, Signals.of(4, channel -> Signals.peak(take[channel])), 1e-4f);
            // The client's sine has 200 frames a period.
            assertEquals(0.2 * 2 * Math.PI / 200, Signals.largestStep(take), 1e-4);
            workspace.set(Parameter.FOLLOW_JACK, 1);
            transport(jack, "locate 480000");
            Await.until("it locates", () -> Math.abs(workspace.seconds() - 10) < 0.01);
            transport(jack, "play");
            Await.until("it rolls", () -> workspace.setup().transport().playing() && workspace.seconds() > 10.5);
            transport(jack, "stop");
            Await.until("it stops", () -> !workspace.setup().transport().playing());
        }
    }

    @Test
    void portAudioTakesInputsToo() throws Exception {
        try (JackServer jack = new JackServer(2)) {
            Path log = folder.resolve("log");
            Path take = folder.resolve("take.wav");
            Process daw = jack.aimed(Call.tool("jack_simple_client", "daw"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Process player = jack.aimed(Call.fullyWarmed(
                            "play",
                            "--inputs=1",
                            "--layout=stereo",
                            "--backend=portaudio",
                            "--record",
                            take,
                            "--osc-port=0",
                            "--adm-osc-port=0",
                            "--spatgris-port=0"))
                    .redirectError(log.toFile())
                    .start();
            try {
                Await.until("it plays", () -> Files.readString(log).contains("Playing") || !player.isAlive());
                String said = Files.readString(log);
                assumeFalse(
                        said.contains("PortAudio: there is no output device")
                                || said.contains("PortAudio: its library is not installed"),
                        "PortAudio has no way to the JACK server");
                assertTrue(player.isAlive(), said);
                jack.tool(
                        "jack_connect",
                        "daw:output1",
                        jack.tool("jack_lsp", "-c", "system:capture_1")
                                .lines()
                                .toList()
                                .getLast()
                                .strip());
                Await.until(
                        "it is in the file already",
                        () -> Files.exists(take)
                                && Files.size(take) > 500_000
                                && Signals.peak(Signals.read(take)[0]) > 0.05);
                player.destroy();
                assertTrue(player.waitFor(30, TimeUnit.SECONDS));
                Fixtures.assertSays(" 0 bytes allocated", Files.readString(log));
            } finally {
                player.destroyForcibly();
                daw.destroy();
            }
        }
    }

    private void transport(JackServer jack, String command) throws Exception {
        Call.run(jack.aimed(Call.tool("jack_transport"))
                .redirectInput(Files.writeString(folder.resolve("command"), command + "\nquit\n")
                        .toFile()));
    }
}

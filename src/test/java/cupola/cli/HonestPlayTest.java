package cupola.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.cli.option.NetOptions;
import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.FaultLog;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.format.audio.AudioFiles;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the commands that play live end when something has gone wrong. */
@Tag("processes")
class HonestPlayTest {
    @TempDir
    Path folder;

    private Path master;
    private Path take;

    @BeforeEach
    void makePiece() throws IOException {
        master = WaveBuilder.floats(folder.resolve("master.wav"), Signals.steady(4 * Signals.RATE, 0.25));
        take = folder.resolve("take.wav");
    }

    @Test
    void aFullDiskLeavesAValidTakeAndFailsEvenAfterASignal() throws Exception {
        Path log = folder.resolve("log");
        Process player = limited(300_001, play("--loop", "--record", take))
                .redirectError(log.toFile())
                .start();
        try {
            Await.until("it says so", () -> Files.readString(log).contains("the recording has stopped"));
            assertTrue(player.isAlive());
            player.destroy();
            assertTrue(player.waitFor(30, TimeUnit.SECONDS));
        } finally {
            player.destroyForcibly();
        }
        assertEquals(1, player.exitValue());
        Fixtures.assertSays("cupola: " + take, Files.readAllLines(log).getLast());
        Warnings warnings = new Warnings("");
        long frames = AudioFiles.info(take, warnings).frames();
        assertEquals(List.of(), warnings.list());
        assertTrue(frames > 10_000, frames + " frames");
        assertEquals(
                Files.size(take) - 8,
                ByteBuffer.wrap(Files.readAllBytes(take))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getInt(4));
    }

    @Test
    void aRecordingThatCannotStartGivesTheEarlierTakeItsNameBack() throws Exception {
        Files.writeString(take, "the first take");
        Process player = limited(10, play("--record", take)).start();
        try {
            assertTrue(player.waitFor(60, TimeUnit.SECONDS));
            assertEquals(1, player.exitValue());
            Fixtures.assertSays(
                    "cupola: " + take, new String(player.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
        } finally {
            player.destroyForcibly();
        }
        assertEquals("the first take", Files.readString(take));
        assertFalse(Files.exists(folder.resolve("take-1.wav")));
    }

    @Test
    void aPieceThatEndsWithoutItsAudioFails() throws Exception {
        StringWriter err = new StringWriter();
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> CupolaCommand.run(
                Stream.of(play()).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                _ -> {}));
        Await.until("it plays", () -> err.toString().contains("Playing"));
        Files.delete(master);
        assertEquals(1, status.get(60, TimeUnit.SECONDS));
        Fixtures.assertSays("cupola: " + master + ": the audio was lost", err.toString());
    }

    @Test
    void anEngineThatCannotStartEndsTheWaitForIt() throws Exception {
        Setup setup = Fixtures.setup(Piece.NONE, "quad")
                .with(new DeviceRequest(Backend.SILENT, "", 0, Integer.MAX_VALUE, true));
        PrintWriter unread = new PrintWriter(new StringWriter());
        try (FaultLog log = new FaultLog()) {
            BadInputException fault = assertThrows(BadInputException.class, () -> {
                try (LiveSession session = new LiveSession(setup, new NetOptions(), new Console(unread, unread))) {
                    session.awaitDevice(true);
                }
            });
            assertEquals("The engine has stopped: there is not enough memory", fault.getMessage());
            assertEquals(1, log.causes.size());
        }
    }

    @Test
    void aLoneEscapeSwallowsNoKeyAndOtherSequencesTypeNoDigits() throws IOException {
        InputStream in = new ByteArrayInputStream(
                "\033yq\033\033[C\033OA\033[1;5D\033[15~7\033".getBytes(StandardCharsets.US_ASCII));
        StringBuilder keys = new StringBuilder();
        for (int key = IdentifyKeys.readKey(in); key >= 0; key = IdentifyKeys.readKey(in)) {
            keys.append((char) key);
        }
        assertEquals("yqnpp 7", keys.toString());
    }

    private Object[] play(Object... more) {
        return Stream.concat(
                        Stream.of(
                                "play",
                                master,
                                "--layout=quad",
                                "--backend=silent",
                                "--osc-port=0",
                                "--adm-osc-port=0",
                                "--spatgris-port=0"),
                        Stream.of(more))
                .toArray();
    }

    /** Returns Cupola under a limit on the size of its files, which its writes meet as they would a full disk. */
    private static ProcessBuilder limited(int bytes, Object[] words) {
        ProcessBuilder limit = Call.tool("prlimit", "--fsize=" + bytes);
        List<String> line = new ArrayList<>(limit.command());
        line.addAll(Call.forked(List.of("-XX:-UseZGC", "-XX:+UseSerialGC", "-Dcupola.warmUpSeconds=0"), words)
                .command());
        return limit.command(line);
    }
}

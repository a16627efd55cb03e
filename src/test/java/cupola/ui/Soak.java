package cupola.ui;

import cupola.device.Backend;
import cupola.fixture.OscClient;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.WaveWriter;
import cupola.format.text.JsonOutput;
import cupola.geometry.Vec3;
import cupola.report.Words;
import cupola.ui.kit.WindowContext;
import cupola.workspace.Workspace;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.store.Settings;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.stage.Stage;

/** The Java half of bin/soak. Arguments: its scratch folder, seconds, OSC messages a second. */
final class Soak {
    private static final int SOURCES = 128;
    private static final int PIECE_SECONDS = 60;

    private Soak() {}

    public static void main(String[] arguments) throws Exception {
        Path work = Path.of(arguments[0]);
        int seconds = Integer.parseInt(arguments[1]);
        int port = OscClient.freePorts(1)[0];
        Settings settings = new Settings(work);
        Launch launch = new Launch(
                piece(work),
                device -> device.on(Backend.JACK, "cupola-soak"),
                new RemoteSettings("127.0.0.1", 0, port, 0, 0, ""));
        Workspace workspace = CupolaWindow.workspace(launch, settings);
        Platform.startup(() -> {});
        WindowContext context = CompletableFuture.supplyAsync(
                        () -> CupolaWindow.open(new Stage(), workspace, settings, launch).context, Platform::runLater)
                .join();
        MeterFeed.Tap tap = workspace.meters().tap();
        while (tap.read().sources != SOURCES) {
            Thread.sleep(100);
        }
        workspace.changeTransport(now -> now.withLoop(true).withPlaying(true));
        long xruns = workspace.status().xruns();
        Process idle = new ProcessBuilder(work.resolve("idle").toString(), "cupola-soak-idle", arguments[1])
                .inheritIO()
                .start();
        Thread.ofPlatform().daemon().start(() -> steer(port, Integer.parseInt(arguments[2])));
        Random random = new Random(1);
        List<String> memory = new ArrayList<>();
        long start = System.nanoTime();
        int safety = 0;
        // A drag of one second in every five.
        for (int tick = 1; tick <= 20 * seconds; tick++) {
            LockSupport.parkNanos(start + tick * 50_000_000L - System.nanoTime());
            if (tick % 100 < 20) {
                double to = tick % 100 == 0 ? random.nextDouble(PIECE_SECONDS - 10) : workspace.seconds() + 0.3;
                Platform.runLater(() -> workspace.seek(to));
            }
            if (tick % (4 * seconds) == 0) {
                System.gc();
                memory.add(String.valueOf(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20));
            }
            safety = Math.max(safety, tap.read().safetyLevel);
        }
        OutputStatus status = workspace.status();
        System.out.println(Words.format(
                "%s%nbytes allocated on the audio thread: %d%ndisk misses: %d%nheap after a "
                        + "collection, MB, at each fifth: %s%n"
                        + "99.9th percentile: %.1f%% of the period%nhighest safety level: %d%nOSC messages handled: "
                        + "%d%nxruns: %d",
                status.summary(),
                status.allocatedBytes(),
                tap.read().diskMisses,
                memory,
                100 * status.p999Load(),
                safety,
                context.remote.monitor().accepted(),
                status.xruns() - xruns));
        idle.waitFor();
        Platform.exit();
        workspace.close();
        System.exit(0);
    }

    private static void steer(int port, int perSecond) {
        try (OscClient client = new OscClient()) {
            long start = System.nanoTime();
            for (long sent = 0; perSecond > 0; sent++) {
                LockSupport.parkNanos(start + sent / 10 * 10_000_000_000L / perSecond - System.nanoTime());
                client.send(port, OscClient.message("/adm/obj/" + (1 + sent % SOURCES) + "/azim", (float)
                        (sent / 7 % 360 - 180)));
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** A minute of 128 moving sources in one 24-bit file. */
    static PieceRequest piece(Path work) throws IOException {
        List<Object> frames = IntStream.rangeClosed(0, 10 * PIECE_SECONDS)
                .<Object>mapToObj(key -> Map.of(
                        "time",
                        key / 10.0,
                        "nodes",
                        IntStream.rangeClosed(1, SOURCES)
                                .mapToObj(i -> {
                                    Vec3 at =
                                            Vec3.polar(137.5 * i + (2 + i % 5) * key, 30 * Math.sin(i + key / 30.0), 1);
                                    return Map.of(
                                            "id",
                                            i + ".1",
                                            "type",
                                            "audio_object",
                                            "cart",
                                            List.of(at.x(), at.y(), at.z()));
                                })
                                .toList()))
                .toList();
        Path scene = Files.writeString(
                work.resolve("soak.json"), JsonOutput.write(Map.of("version", "0.5", "frames", frames)));
        float[][] second = new float[SOURCES][48_000];
        Random random = new Random(2);
        for (float[] track : second) {
            IntStream.range(0, track.length).forEach(i -> track[i] = random.nextFloat(-0.1f, 0.1f));
        }
        try (WaveWriter writer =
                new WaveWriter(work.resolve("soak.wav"), new AudioInfo(48_000, SOURCES, 48_000L * PIECE_SECONDS), 24)) {
            for (int i = 0; i < PIECE_SECONDS; i++) {
                writer.write(second, 0, 48_000);
            }
        }
        return PieceRequest.of(scene).withAudio(work.resolve("soak.wav"));
    }
}

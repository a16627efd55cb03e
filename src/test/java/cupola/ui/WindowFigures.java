package cupola.ui;

import cupola.Main;
import cupola.device.Backend;
import cupola.edit.Coordinate;
import cupola.edit.KeyframeEdits;
import cupola.edit.SourceEdits;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Trajectory;
import cupola.workspace.Workspace;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.store.Settings;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.InputEvent;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.stage.Window;

/** The window's rows of bin/measure. Arguments: what to measure, and a scratch folder. */
final class WindowFigures {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    /** It is taken early, since {@link Main} silences {@code System.out}. */
    private static final PrintStream OUT = System.out;

    private WindowFigures() {}

    public static void main(String[] arguments) throws Exception {
        Path work = Path.of(arguments[1]);
        switch (arguments[0]) {
            case "piece" -> Soak.piece(work);
            case "empty" -> {
                Platform.startup(() -> {
                    Stage stage = new Stage();
                    stage.setScene(new javafx.scene.Scene(new StackPane(new Label("Empty")), 1280, 690));
                    stage.show();
                });
                awaitWindow();
            }
            case "start" -> {
                Thread.ofPlatform()
                        .daemon()
                        .start(() -> Main.main(new String[] {
                            "--backend=silent", "--osc-port=0", "--adm-osc-port=0", "--spatgris-port=0"
                        }));
                awaitWindow();
            }
            default -> frames(work);
        }
        Runtime.getRuntime().halt(0);
    }

    /** Until one shows, and its thread has taken a turn after that. */
    private static void awaitWindow() {
        while (Window.getWindows().isEmpty()) {
            LockSupport.parkNanos(5_000_000);
        }
        CompletableFuture.runAsync(() -> {}, Platform::runLater).join();
        OUT.println(ManagementFactory.getRuntimeMXBean().getUptime());
    }

    private static void frames(Path work) throws Exception {
        Settings settings = new Settings(work);
        Launch launch = new Launch(
                PieceRequest.of(work.resolve("soak.json")).withAudio(work.resolve("soak.wav")),
                device -> device.on(Backend.SILENT, ""),
                RemoteSettings.OFF);
        Workspace workspace = CupolaWindow.workspace(launch, settings);
        Platform.startup(() -> {});
        MainWindow window = onFx(() -> CupolaWindow.open(new Stage(), workspace, settings, launch));
        AtomicLong pulses = new AtomicLong();
        Thread fx = onFx(() -> {
            window.context.stage.getScene().addPostLayoutPulseListener(pulses::incrementAndGet);
            return Thread.currentThread();
        });
        workspace.changeTransport(now -> now.withLoop(true).withPlaying(true));
        Thread.sleep(45_000);
        report("128 moving sources", fx, pulses, () -> {});
        workspace.setPlaying(false);
        Thread.sleep(10_000);
        Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        Thread.sleep(10_000);
        System.out.println(Words.format(
                "stopped: %.1f%% of a core",
                ProcessHandle.current()
                                .info()
                                .totalCpuDuration()
                                .orElseThrow()
                                .minus(before)
                                .toMillis()
                        / 100.0));
        Trajectory many = new Trajectory(IntStream.range(0, 100_000)
                .mapToObj(i -> new Keyframe(i * 6e-4, Position.polar(i / 50.0, 40 * Math.sin(i / 999.0), 1)))
                .toList());
        workspace.history().edit("", scene -> SourceEdits.changeLane(scene, List.of(0), Lane.POSITION, _ -> many));
        onFx(() -> {
            window.context.openTab("path");
            window.context.select(List.of(0));
            return 0;
        });
        for (int round = 0; round < 2; round++) {
            report(
                    "a key dragged among 100,000",
                    fx,
                    pulses,
                    () -> window.context.editor.editLane(
                            "",
                            Lane.POSITION,
                            keys -> KeyframeEdits.put(keys, Coordinate.AZIMUTH.set(keys.keyAt(0.01), (double)
                                    (System.nanoTime() % 90)))));
        }
        scrollTracks(window, fx, pulses);
    }

    private static void scrollTracks(MainWindow window, Thread fx, AtomicLong pulses) throws InterruptedException {
        Workspace workspace = window.context.workspace;
        onFx(() -> {
            window.context.select(List.of());
            return 0;
        });
        workspace.history().edit("", scene -> SourceEdits.remove(scene, List.of(0)));
        while (workspace.setup().scene().sources().size() < Limits.SOURCES) {
            int count = workspace.setup().scene().sources().size();
            List<Integer> some = IntStream.range(0, Math.min(count, Limits.SOURCES - count))
                    .boxed()
                    .toList();
            workspace.history().edit("", scene -> SourceEdits.duplicate(scene, some));
        }
        Thread.sleep(5_000);
        ScrollBar bar = onFx(() -> (ScrollBar) window.timeline.tracks.node().lookup(".scroll-bar"));
        for (int round = 0; round < 2; round++) {
            report("1,024 tracks scrolled", fx, pulses, () -> {
                // Any input keeps the window painting, as the mouse wheel would.
                bar.fireEvent(new InputEvent(InputEvent.ANY));
                bar.setValue((bar.getValue() + 37) % bar.getMax());
            });
        }
    }

    /** The step is taken about once a frame. */
    private static void report(String title, Thread fx, AtomicLong pulses, Runnable step) throws InterruptedException {
        long nanos = THREADS.getThreadCpuTime(fx.threadId());
        long first = pulses.get();
        for (long end = System.nanoTime() + 10_000_000_000L; System.nanoTime() < end; ) {
            long seen = pulses.get();
            Platform.runLater(step);
            while (pulses.get() == seen && System.nanoTime() < end) {
                Thread.sleep(1);
            }
        }
        long count = pulses.get() - first;
        System.out.println(Words.format(
                "%s: %.2f ms of the JavaFX thread in each of %d frames",
                title, (THREADS.getThreadCpuTime(fx.threadId()) - nanos) / 1e6 / count, count));
    }

    private static <T> T onFx(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Platform::runLater).join();
    }
}

package cupola.ui;

import cupola.mix.Mix;
import cupola.report.BadInputException;
import cupola.ui.kit.WindowContext;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Piece;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Loader;
import cupola.workspace.store.Settings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Starts the toolkit and the window, and takes them down again. */
public final class CupolaWindow {
    private static final String HEADLESS_HINT = "; \"cupola play\" and \"cupola render\" need no window";

    private CupolaWindow() {}

    /** Returns when the window has been closed. The main thread. */
    public static void run(Launch launch) throws BadInputException {
        checkDesktop();
        Settings settings = new Settings(Settings.usualFolder());
        if (settings.scalePercent() > 0) {
            System.setProperty("glass.gtk.uiScale", settings.scalePercent() + "%");
            System.setProperty("glass.win.uiScale", settings.scalePercent() + "%");
        }
        try {
            Platform.startup(() -> {});
        } catch (UnsupportedOperationException unreachable) {
            throw new BadInputException(
                    "display " + System.getenv("DISPLAY"),
                    "it cannot be opened. Start Cupola from a desktop, or set DISPLAY to a running X server"
                            + HEADLESS_HINT);
        }
        try (Workspace workspace = workspace(launch, settings)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> closeAtExit(workspace), "cupola-signal"));
            CompletableFuture<WindowContext> closed = new CompletableFuture<>();
            CompletableFuture.runAsync(
                            () -> {
                                WindowContext context = open(new Stage(), workspace, settings, launch).context;
                                context.stage.setOnHidden(_ -> closed.complete(context));
                            },
                            Platform::runLater)
                    .join();
            closed.join().remote.close();
        } finally {
            Platform.exit();
        }
    }

    /** A workspace with no scene, which {@link #open} starts. */
    static Workspace workspace(Launch launch, Settings settings) throws BadInputException {
        Workspace workspace = new Workspace(new Setup(
                        Piece.NONE,
                        Loader.room(RoomRequest.DEFAULT),
                        Mix.DEFAULT,
                        launch.device().apply(settings.device()),
                        Objects.requireNonNullElse(launch.monitor(), settings.monitor()))
                .with(Headphones.PLAIN.on(Objects.requireNonNullElse(launch.phones(), settings.phones())))
                .with(launch.net()));
        settings.assignments().forEach(workspace.nodes()::assign);
        launch.assignments().forEach(workspace.nodes()::assign);
        workspace.loudness().enable();
        workspace.scan().setEnabled(launch.scanAudio());
        return workspace;
    }

    static MainWindow open(Stage stage, Workspace workspace, Settings settings, Launch launch) {
        WindowContext context = new WindowContext(stage, workspace, settings);
        MainWindow window = new MainWindow(context);
        window.show();
        // Only now, so that the window does not wait for the processor.
        context.jobs.start(
                "",
                "Opening the OSC ports",
                _ -> context.remote.apply(launch.remote().apply(settings.remote())));
        context.opener.begin(launch);
        workspace.start();
        return window;
    }

    /** At exit. JavaFX's own hook stops its renderer meanwhile, and each frame after that prints a stack trace. */
    private static void closeAtExit(Workspace workspace) {
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        workspace.close();
    }

    /** JavaFX's own messages for these are stack traces. */
    @SuppressWarnings("restricted")
    private static void checkDesktop() throws BadInputException {
        if (!System.getProperty("os.name").equals("Linux") || System.getProperty("glass.platform") != null) {
            return;
        }
        if (Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
            throw BadInputException.worded("there is no display (DISPLAY is not set). Start Cupola from a desktop "
                    + "(Wayland needs XWayland) or through \"ssh -X\"" + HEADLESS_HINT);
        }
        for (String library : List.of("libgtk-3.so.0", "libXtst.so.6")) {
            try {
                SymbolLookup.libraryLookup(library, Arena.global());
            } catch (IllegalArgumentException missing) {
                throw new BadInputException(
                        library,
                        "the window needs GTK 3. On Debian or Ubuntu run \"sudo apt install "
                                + "libgtk-3-0 libxtst6\"; on Fedora, \"sudo dnf install gtk3 libXtst\""
                                + HEADLESS_HINT);
            }
        }
    }
}

package cupola.ui;

import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.ui.help.WelcomePage;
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

/**
 * Starts JavaFX, the workspace and the main window, and shuts them down when the window closes. A missing display or a
 * missing GTK library is reported as a {@link BadInputException} that says what to do.
 */
public final class CupolaWindow {
    private static final String HEADLESS_HINT = "; \"cupola play\" and \"cupola render\" need no window";

    private CupolaWindow() {}

    /** Opens the window and blocks until it has been closed. Call it on the main thread. */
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
            CompletableFuture<WindowContext> closed = new CompletableFuture<>();
            CompletableFuture.runAsync(
                            () -> {
                                WindowContext context = open(new Stage(), workspace, settings, launch).context;
                                Runtime.getRuntime()
                                        .addShutdownHook(Faults.thread("cupola-signal", () -> closeAtExit(context)));
                                context.stage.setOnHidden(_ -> closed.complete(context));
                            },
                            Platform::runLater)
                    .join();
            closed.join().remote.close();
        } finally {
            Platform.exit();
        }
    }

    /**
     * Builds a workspace with no piece, the default room and the automatic panner. Options in {@code launch} take
     * precedence over the stored settings. The workspace does not run until {@link #open} starts it.
     */
    static Workspace workspace(Launch launch, Settings settings) throws BadInputException {
        Workspace workspace = new Workspace(new Setup(
                        Piece.NONE,
                        Loader.room(RoomRequest.DEFAULT),
                        Mix.DEFAULT.with(Parameter.SPATIALIZER, Spatializer.AUTO.ordinal()),
                        launch.device().apply(settings.device()),
                        Objects.requireNonNullElse(launch.monitor(), settings.monitor()))
                .with(Headphones.PLAIN.withOutput(Objects.requireNonNullElse(launch.phones(), settings.phones())))
                .with(launch.net()));
        settings.assignments().forEach(workspace.nodes()::assign);
        launch.assignments().forEach(workspace.nodes()::assign);
        workspace.faults().writeTo(settings.folder().resolve("faults.log"));
        workspace.loudness().enable();
        workspace.scan().setEnabled(launch.scanAudio());
        return workspace;
    }

    /**
     * Shows the main window on a stage, begins to load the launch's files in the background, and starts the workspace.
     * Call it on the JavaFX thread.
     */
    static MainWindow open(Stage stage, Workspace workspace, Settings settings, Launch launch) {
        WindowContext context = new WindowContext(stage, workspace, settings);
        MainWindow window = new MainWindow(context);
        window.show();
        if (launch.piece() == null && settings.arrangement().getOrDefault(WelcomePage.AT_START, 1.0) > 0) {
            window.welcome.open();
        }
        // The background work starts only now, so that it does not compete for the CPU while the window opens.
        context.jobs.start(
                "",
                "Opening the OSC ports",
                _ -> context.remote.apply(launch.remote().apply(settings.remote())));
        context.midi.start();
        context.opener.openAtStartup(launch);
        workspace.start();
        return window;
    }

    /**
     * Fades the sound out and stores the latest changes from the JVM's shutdown hook, as when the user logs out. It
     * silences standard error first, because JavaFX's own hook stops its renderer meanwhile, and each frame after that
     * prints a stack trace.
     */
    private static void closeAtExit(WindowContext context) {
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        context.workspace.close();
        context.opener.rooms().keeper().flush();
        context.opener.concerts().flush();
        context.project.autosave();
    }

    /**
     * Checks on Linux that there is a display and that GTK 3 and libXtst can be loaded, because JavaFX's own messages
     * for these faults are stack traces.
     */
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

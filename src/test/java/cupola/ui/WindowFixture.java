package cupola.ui;

import com.sun.javafx.scene.input.DragboardHelper;
import com.sun.javafx.tk.TKClipboard;
import com.sun.javafx.tk.Toolkit;
import cupola.device.Backend;
import cupola.fixture.Await;
import cupola.report.Faults;
import cupola.report.Words;
import cupola.ui.help.WelcomePage;
import cupola.ui.kit.Controls;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Settings;
import cupola.workspace.tap.MeterFeed;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableRow;
import javafx.scene.control.TextField;
import javafx.scene.input.DataFormat;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.TransferMode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The real window on the real engine, with the silent clock, and a robot to work it. */
abstract class WindowFixture {
    @TempDir
    Path folder;

    final FxRobot robot = new FxRobot();
    Workspace workspace;
    MainWindow window;
    MeterFeed.Tap tap;

    /** The faults of every thread, from before the window opens until it has closed. */
    final List<Faults.Fault> faults = new CopyOnWriteArrayList<>();

    private final Consumer<Faults.Fault> listener = faults::add;

    @BeforeEach
    void openWindow() throws Exception {
        Faults.addListener(listener);
        FxToolkit.registerPrimaryStage();
        Settings settings = new Settings(folder.resolve("settings"));
        settings.rememberArrangement(Map.of(WelcomePage.AT_START, 0.0));
        Launch launch = new Launch(null, device -> device.on(Backend.SILENT, ""), RemoteSettings.OFF);
        workspace = CupolaWindow.workspace(launch, settings);
        tap = workspace.meters().tap();
        window = onFx(() -> CupolaWindow.open(new Stage(), workspace, settings, launch));
        robot.interact(window.context.stage::requestFocus);
        settle();
    }

    @AfterEach
    void closeWindow() throws Throwable {
        robot.interact(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        window.context.remote.close();
        workspace.close();
        Faults.removeListener(listener);
        WaitForAsyncUtils.checkException();
        assertNoFault();
    }

    void assertNoFault() {
        if (!faults.isEmpty()) {
            throw new AssertionError(
                    faults.getFirst().activity(), faults.getFirst().cause());
        }
    }

    static <T> T onFx(Callable<T> question) {
        return WaitForAsyncUtils.waitForAsyncFx(40_000, question);
    }

    Setup setup() {
        return workspace.setup();
    }

    /** Until nothing loads, and the engine and the window have the set-up. */
    void settle() {
        Await.until(
                "it settles",
                () -> window.context.jobs.running().isEmpty() && workspace.describes(tap.read(), setup()));
        robot.interact(window::show);
    }

    /** Sends the dome the events of a drop from a file manager, which no robot can make without a desktop. */
    void drop(Path... files) {
        dropOn(window.dome.node(), files);
    }

    void dropOn(Node target, Path... files) {
        robot.interact(() -> {
            TKClipboard local = Toolkit.getToolkit().createLocalClipboard();
            Dragboard board = DragboardHelper.createDragboard((TKClipboard) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {TKClipboard.class},
                    (_, method, arguments) -> method.getName().equals("getTransferModes")
                            ? Set.of(TransferMode.COPY)
                            : method.invoke(local, arguments)));
            board.setContent(
                    Map.of(DataFormat.FILES, Stream.of(files).map(Path::toFile).toList()));
            for (EventType<DragEvent> type : List.of(DragEvent.DRAG_OVER, DragEvent.DRAG_DROPPED)) {
                Event.fireEvent(target, new DragEvent(type, board, 0, 0, 0, 0, TransferMode.COPY, null, target, null));
            }
        });
        settle();
    }

    void click(String query) {
        robot.clickOn(find(query));
        settle();
    }

    /** Shows a tab as a user would, by way of the first arrangement that has it. */
    void openTab(String id) {
        Arrangement arrangement = Stream.of(Arrangement.values())
                .filter(one -> one.has(id))
                .findFirst()
                .orElseThrow();
        click("#arrange-" + Words.of(arrangement));
        click("#tab-" + id);
    }

    /** Closes the window, and opens another with the settings that it has stored. */
    void reopen() {
        robot.interact(window.context.stage::hide);
        Launch launch = new Launch(null, device -> device, RemoteSettings.OFF);
        window =
                onFx(() -> CupolaWindow.open(new Stage(), workspace, new Settings(folder.resolve("settings")), launch));
        robot.interact(window.context.stage::requestFocus);
        settle();
    }

    void drag(Point2D from, Point2D to) {
        robot.moveTo(from).press(MouseButton.PRIMARY).moveTo(to).release(MouseButton.PRIMARY);
        settle();
    }

    /** Chooses an item of the context menu at a place on the screen. */
    void choose(Point2D place, String item) {
        robot.clickOn(place, MouseButton.SECONDARY);
        robot.clickOn(onFx(() -> robot.lookup(".context-menu").lookup(item).<Node>query()));
        settle();
    }

    Node find(String query) {
        Await.until(
                query + " shows",
                () -> onFx(() -> robot.lookup(query)
                        .match(Controls::isShowing)
                        .tryQuery()
                        .isPresent()));
        return onFx(() -> robot.lookup(query).match(Controls::isShowing).<Node>query());
    }

    Node row(String table, int index) {
        Node found = find(table);
        return onFx(() -> robot.from(found)
                .lookup((Node node) -> node instanceof TableRow<?> row && row.getIndex() == index && row.isVisible())
                .<Node>query());
    }

    void enter(Node field, String text) {
        robot.clickOn(field);
        robot.interact(((TextField) field)::selectAll);
        robot.write(text).type(KeyCode.ENTER);
    }

    /** Until some label or button says this. */
    void awaitText(String part) {
        Await.until(
                "the window says " + part,
                () -> onFx(() -> robot.lookup((Node node) -> node instanceof Labeled label
                                && label.isVisible()
                                && String.valueOf(label.getText()).contains(part))
                        .tryQuery()
                        .isPresent()));
    }
}

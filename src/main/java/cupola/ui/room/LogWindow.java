package cupola.ui.room;

import cupola.osc.OscMonitor;
import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import cupola.workspace.job.EventLog;
import cupola.workspace.setup.Setup;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.cell.TextFieldListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/**
 * A second window with tabs for the event log and the OSC monitor. It is not a panel: the main window
 * keeps it up to date by calling {@link #refresh}.
 */
public final class LogWindow {
    private static final long REFRESH_NANOS = 200_000_000;

    /** The window's tabs, in the order in which they appear. */
    public enum Page {
        LOG,
        OSC
    }

    private final WindowContext context;
    private final Stage stage = new Stage();
    private final TabPane tabs = new TabPane();
    private final ListView<String> log = lines("log-lines");
    private final ListView<String> osc = lines("osc-lines");
    private final Label counts = Controls.label("", "note");
    /** The version of each log that is on show. */
    private final Map<EventLog, Long> versions = new HashMap<>();

    private long refreshedAt = System.nanoTime() - REFRESH_NANOS;

    public LogWindow(WindowContext context) {
        this.context = context;
        tabs.getTabs()
                .addAll(
                        tab(
                                "Log",
                                log,
                                Controls.button("Clear", "Empty the log", context.workspace.log()::clear),
                                Controls.button(
                                        "Restart Engine",
                                        "Open the device again",
                                        () -> context.workspace.change(Setup::restarted))),
                        tab(
                                "OSC",
                                osc,
                                Controls.button(
                                        "Clear",
                                        "Empty the list",
                                        context.remote.monitor().log()::clear),
                                counts));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        javafx.scene.Scene scene = new javafx.scene.Scene(tabs, 820, 380);
        scene.getStylesheets().add(WindowContext.styleSheet());
        scene.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                stage.hide();
            }
        });
        stage.initOwner(context.stage);
        stage.setTitle("Cupola: log");
        stage.setScene(scene);
    }

    public void show(Page page) {
        tabs.getSelectionModel().select(page.ordinal());
        stage.show();
        stage.toFront();
    }

    /**
     * Updates the lists while the window is showing. It may be called on every frame, as it does its work at most five
     * times a second.
     */
    public void refresh() {
        if (!stage.isShowing() || System.nanoTime() - refreshedAt < REFRESH_NANOS) {
            return;
        }
        refreshedAt = System.nanoTime();
        OscMonitor monitor = context.remote.monitor();
        showNewLines(context.workspace.log(), log);
        showNewLines(monitor.log(), osc);
        counts.setText(monitor.accepted() + " accepted, " + monitor.rejected() + " rejected");
    }

    private void showNewLines(EventLog source, ListView<String> view) {
        Long seen = versions.put(source, source.version());
        if (!Objects.equals(seen, versions.get(source))) {
            view.getItems().setAll(source.lines());
            view.scrollTo(view.getItems().size() - 1);
        }
    }

    private Tab tab(String title, ListView<String> view, Node... more) {
        HBox bar = Controls.row(Controls.button(
                "Copy",
                "All lines, to the clipboard",
                () -> context.copyToClipboard(String.join("\n", view.getItems()))));
        bar.getChildren().addAll(more);
        return new Tab(title, new VBox(Controls.growing(view), Controls.styled(bar, "padded")));
    }

    private static ListView<String> lines(String id) {
        ListView<String> view = Controls.withId(new ListView<>(), id);
        view.setPlaceholder(Controls.note("Nothing"));
        view.setCellFactory(_ -> {
            ListCell<String> cell = new TextFieldListCell<>();
            cell.setWrapText(true);
            cell.setPrefWidth(0);
            return cell;
        });
        return view;
    }
}

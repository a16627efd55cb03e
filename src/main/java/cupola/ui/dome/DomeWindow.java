package cupola.ui.dome;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Palette;
import cupola.ui.kit.WindowContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.geometry.Pos;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;

/**
 * Holds the dome in the main window, or shows it in a window of its own, as for a projector. While it is away, a button
 * in its place brings it back, as do Esc and closing that window.
 */
public final class DomeWindow {
    private final WindowContext context;
    private final Node dome;
    private final UnaryOperator<javafx.scene.Scene> withInput;
    private final StackPane home = new StackPane();
    private @Nullable Stage away;

    /** {@code withInput} gives a scene the main window's style, keys and handling of dropped files. */
    public DomeWindow(WindowContext context, Node dome, UnaryOperator<javafx.scene.Scene> withInput) {
        this.context = context;
        this.dome = dome;
        this.withInput = withInput;
        home.getChildren().add(dome);
        context.stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, _ -> attach());
    }

    public Node node() {
        return home;
    }

    /** Returns the commands that move the dome, with one for each screen that is connected now. */
    public List<MenuItem> commands() {
        List<MenuItem> items = new ArrayList<>();
        items.add(
                away == null
                        ? Controls.item("In Its Own Window", () -> detach(null))
                        : Controls.item("Back in the Main Window", this::attach));
        for (Screen screen : Screen.getScreens()) {
            Rectangle2D area = screen.getBounds();
            String title = Words.format(
                    "Full Screen on Screen %d (%.0f × %.0f)", items.size(), area.getWidth(), area.getHeight());
            items.add(Controls.item(title, () -> detach(screen)));
        }
        return items;
    }

    /** Brings the dome back if it is away. Otherwise it fills a second screen, or gets a window if there is none. */
    public void toggle() {
        if (away != null) {
            attach();
            return;
        }
        Stage main = context.stage;
        detach(Screen.getScreens().stream()
                .filter(screen -> !screen.getBounds()
                        .contains(main.getX() + main.getWidth() / 2, main.getY() + main.getHeight() / 2))
                .filter(_ -> Screen.getScreens().size() > 1)
                .findFirst()
                .orElse(null));
    }

    private void detach(@Nullable Screen filled) {
        attach();
        VBox note = Controls.column(
                Controls.label("The dome is in its own window.", "note"),
                Controls.withId(Controls.button("Bring It Back", "Show the dome here again", this::attach), "attach"));
        note.setAlignment(Pos.CENTER);
        home.getChildren().setAll(note);
        // It has no owner, since an owned window would be minimised with the main one in the middle of a concert.
        Stage stage = new Stage();
        javafx.scene.Scene scene = withInput.apply(new javafx.scene.Scene(
                Controls.styled(new StackPane(dome), "stage", "detached"), 800, 560, Palette.WELL));
        scene.addEventFilter(KeyEvent.KEY_RELEASED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                attach();
            }
        });
        scene.getAccelerators().putAll(context.stage.getScene().getAccelerators());
        scene.getAccelerators()
                .put(KeyCombination.keyCombination("F11"), () -> stage.setFullScreen(!stage.isFullScreen()));
        stage.setScene(scene);
        stage.setTitle("Cupola: dome");
        stage.getIcons().setAll(context.stage.getIcons());
        stage.setFullScreenExitHint("");
        stage.setOnCloseRequest(_ -> attach());
        if (filled != null) {
            stage.setX(filled.getBounds().getMinX());
            stage.setY(filled.getBounds().getMinY());
            stage.setFullScreen(true);
        }
        away = stage;
        stage.show();
    }

    private void attach() {
        Stage stage = away;
        away = null;
        if (stage != null) {
            home.getChildren().setAll(dome);
            stage.hide();
        }
    }
}

package cupola.ui;

import cupola.mix.Strip;
import cupola.ui.kit.Shell;
import cupola.ui.room.IdentifyPanel;
import cupola.workspace.Setup;
import cupola.workspace.Workspace;
import java.util.List;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.PopupWindow;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The keys that work anywhere in the window, unless the focused control has a use for them. */
final class Shortcuts implements EventHandler<KeyEvent> {
    private final Shell shell;
    private final IdentifyPanel identify;

    Shortcuts(Shell shell, IdentifyPanel identify) {
        this.shell = shell;
        this.identify = identify;
    }

    @Override
    public void handle(KeyEvent key) {
        Node focus = shell.stage.getScene().getFocusOwner();
        if (focus instanceof TextInputControl || key.isShortcutDown() || key.isAltDown()
                || key.getTarget() instanceof MenuBar
                || Window.getWindows().stream().anyMatch(one -> one instanceof PopupWindow
                        && !(one instanceof Tooltip))) {
            return;
        }
        boolean sideways = key.getCode() == KeyCode.LEFT || key.getCode() == KeyCode.RIGHT;
        if (sideways && (focus instanceof Slider || (focus instanceof TabPane && focus.isFocusVisible()))) {
            return;
        }
        if ((shell.setup().test().running() && identify.pressed(key.getCode())) || pressed(key, focus)) {
            key.consume();
        }
    }

    private boolean pressed(KeyEvent key, @Nullable Node focus) {
        Workspace workspace = shell.workspace;
        Setup setup = shell.setup();
        int selected = setup.selected();
        double step = key.isShiftDown() ? 10 : 1;
        switch (key.getCode()) {
            case SPACE -> workspace.setPlaying(!setup.transport().playing());
            case HOME -> workspace.seek(0);
            case END -> workspace.seek(setup.scene().seconds());
            case LEFT -> workspace.seek(workspace.seconds() - step);
            case RIGHT -> workspace.seek(workspace.seconds() + step);
            case L -> workspace.changeTransport(now -> now.withLoop(!now.loop()));
            case ESCAPE -> shell.select(List.of());
            case S, M -> {
                if (selected >= 0) {
                    Strip old = setup.mix().strip(selected);
                    shell.changeStrips(selected, strip -> key.getCode() == KeyCode.S ? strip.withSolo(!old.solo())
                            : strip.withMuted(!old.muted()));
                }
            }
            // Space plays, so Enter presses the focused button.
            case ENTER -> {
                if (focus instanceof ButtonBase button && !(focus instanceof MenuButton)) {
                    button.fire();
                    return true;
                }
                return false;
            }
            default -> {
                return false;
            }
        }
        return true;
    }
}

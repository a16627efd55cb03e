package cupola.ui;

import cupola.mix.Parameter;
import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import cupola.ui.room.IdentifyPanel;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Locale;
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
import org.controlsfx.control.RangeSlider;
import org.jspecify.annotations.Nullable;

/**
 * The keyboard shortcuts without Ctrl or Alt that work anywhere in the main window, including the keys that fire cues.
 * It is an event filter on the scene, so it sees each key first, and it lets a key pass when the focused control or an
 * open pop-up has a use for it. The accelerators with modifiers are in {@link Menus}.
 */
final class Shortcuts implements EventHandler<KeyEvent> {
    /** The letters that are shortcuts, and so cannot be given to cues. */
    private static final String RESERVED_LETTERS = "BDIKLMOSX";

    private final WindowContext context;
    private final IdentifyPanel identify;

    Shortcuts(WindowContext context, IdentifyPanel identify) {
        this.context = context;
        this.identify = identify;
    }

    /**
     * Returns true if a cue may use this key: a digit, a letter that is not a shortcut, or the empty string for no key.
     */
    static boolean isFreeForCue(String key) {
        return key.isEmpty()
                || (key.matches("[0-9A-Za-z]") && !RESERVED_LETTERS.contains(key.toUpperCase(Locale.ROOT)));
    }

    @Override
    public void handle(KeyEvent key) {
        Node focus = ((javafx.scene.Scene) key.getSource()).getFocusOwner();
        boolean typing = focus instanceof TextInputControl;
        boolean forMenus = key.isShortcutDown() || key.isAltDown() || key.getTarget() instanceof MenuBar;
        if (context.workspace.show().isLocked() || typing || forMenus || isPopupOpen()) {
            return;
        }
        boolean sideways = key.getCode() == KeyCode.LEFT || key.getCode() == KeyCode.RIGHT;
        boolean focusUsesArrows = focus instanceof Slider
                || focus instanceof RangeSlider
                || (focus instanceof TabPane && focus.isFocusVisible())
                || (focus != null && focus.getProperties().containsKey(Controls.USES_ARROWS));
        if (sideways && focusUsesArrows) {
            return;
        }
        boolean usedByChannelTest = context.setup().identification().running() && identify.handleKey(key.getCode());
        if (usedByChannelTest || runShortcut(key, focus)) {
            key.consume();
        }
    }

    /** Whoever reaches for the space bar during the sweeps wants silence, and not the piece. */
    private void playOrStop() {
        if (context.setup().measuring().isRunning()) {
            context.opener.measurer().stop();
        } else {
            context.workspace.playOrPause();
        }
    }

    private static boolean isPopupOpen() {
        return Window.getWindows().stream().anyMatch(one -> one instanceof PopupWindow && !(one instanceof Tooltip));
    }

    /** Carries out the key's action, and returns false if it has none. */
    private boolean runShortcut(KeyEvent key, @Nullable Node focus) {
        Workspace workspace = context.workspace;
        Setup setup = context.setup();
        int selected = setup.selected();
        double step = key.isShiftDown() ? 10 : 1;
        double here = workspace.seconds();
        switch (key.getCode()) {
            case SPACE -> playOrStop();
            case HOME -> workspace.seek(0);
            case END -> workspace.seek(setup.scene().seconds());
            case LEFT -> workspace.seek(workspace.seconds() - step);
            case RIGHT -> workspace.seek(workspace.seconds() + step);
            case L -> workspace.changeTransport(now -> now.withLoop(!now.loop()));
            case I -> context.startLoopAt(here);
            case O -> context.endLoopAt(here);
            case K -> context.addMarker();
            case OPEN_BRACKET, CLOSE_BRACKET -> context.editor.stepKey(key.getCode() == KeyCode.CLOSE_BRACKET);
            case COMMA, PERIOD -> workspace.seekMarker(key.getCode() == KeyCode.PERIOD);
            case B -> workspace.change(Setup::compared);
            case D -> workspace.set(Parameter.DIM, 1 - setup.mix().get(Parameter.DIM));
            case X -> workspace.cues().stopAll();
            case ESCAPE -> context.select(List.of());
            case S, M -> {
                if (selected >= 0 && key.getCode() == KeyCode.S) {
                    context.solo(selected, !setup.mix().strip(selected).solo());
                } else if (selected >= 0) {
                    context.changeStrips(
                            selected,
                            strip ->
                                    strip.withMuted(!setup.mix().strip(selected).muted()));
                }
            }
            // Space is taken for play and pause, so Enter presses the focused button instead.
            case ENTER -> {
                if (focus instanceof ButtonBase button && !(focus instanceof MenuButton)) {
                    button.fire();
                    return true;
                }
                return false;
            }
            default -> {
                return context.fireCuesOf(key);
            }
        }
        return true;
    }
}

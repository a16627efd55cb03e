package cupola.ui.show;

import cupola.ui.kit.WindowContext;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javafx.event.EventHandler;
import javafx.event.EventTarget;
import javafx.scene.Node;
import javafx.scene.input.DragEvent;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;

/**
 * Swallows stray keys, clicks and drops while a concert is locked. It is an event filter on the scene; the
 * scene's other filters still see each event, and so ask for the lock themselves. What a
 * performance needs still works: the GO tab, the faders with their mutes and solos, the cues, Dim and Mute All.
 */
public final class ShowLock implements EventHandler<InputEvent> {
    public static final String GO = "Shortcut+Shift+G";
    public static final String STOP = "Shortcut+Period";
    public static final String LOCK = "Shortcut+Shift+X";
    public static final String MUTE_ALL = "Shortcut+M";

    static final String GO_PANEL = "go-panel";

    private static final List<KeyCombination> KEYS = Stream.of(GO, STOP, LOCK, MUTE_ALL)
            .map(KeyCombination::keyCombination)
            .toList();
    private static final Set<String> IDS = Set.of(GO_PANEL, "dim", "mute-all");
    private static final Set<String> STYLES = Set.of("slider", "solo", "mute", "pad", "scroll-bar", "tab", "dismiss");

    private final WindowContext context;

    /** The key of the concert's shortcut that is being held down, or null. */
    private @Nullable KeyCode held;

    public ShowLock(WindowContext context) {
        this.context = context;
    }

    /** Says that the lock has kept something from happening. */
    public void explain() {
        context.confirm("The concert is locked.");
    }

    @Override
    public void handle(InputEvent event) {
        if (event instanceof KeyEvent key && repeats(key)) {
            event.consume();
        }
        if (!context.workspace.show().isLocked() || isAllowed(event)) {
            return;
        }
        event.consume();
        if (event instanceof KeyEvent key && event.getEventType() == KeyEvent.KEY_PRESSED) {
            if (!key.getCode().isModifierKey()
                    && (key.isShortcutDown() || key.isAltDown() || !context.fireCuesOf(key))) {
                explain();
            }
        } else if (event.getEventType() == MouseEvent.MOUSE_PRESSED || event.getEventType() == DragEvent.DRAG_DROPPED) {
            explain();
        }
    }

    /** Returns true if a shortcut's key is being held, whose repeats would run through the whole evening. */
    private boolean repeats(KeyEvent key) {
        if (key.getEventType() == KeyEvent.KEY_RELEASED || key.getCode().isModifierKey()) {
            held = null;
        } else if (key.getEventType() == KeyEvent.KEY_PRESSED && isAllowed(key)) {
            boolean again = held == key.getCode();
            held = key.getCode();
            return again;
        }
        return false;
    }

    private static boolean isAllowed(InputEvent event) {
        return switch (event) {
            case KeyEvent key -> KEYS.stream().anyMatch(keys -> keys.match(key));
            case MouseEvent mouse -> mouse.getButton() == MouseButton.NONE || isForPerforming(event.getTarget());
            case ScrollEvent _ -> true;
            default -> false;
        };
    }

    private static boolean isForPerforming(EventTarget target) {
        return Stream.iterate(target instanceof Node node ? node : null, Objects::nonNull, Node::getParent)
                .anyMatch(node -> (node.getId() != null && IDS.contains(node.getId()))
                        || node.getStyleClass().stream().anyMatch(STYLES::contains));
    }
}

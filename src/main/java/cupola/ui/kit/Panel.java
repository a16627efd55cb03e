package cupola.ui.kit;

import cupola.workspace.setup.Setup;
import javafx.scene.Node;

/**
 * A part of the window. A panel keeps no state of the piece: it shows the {@link Setup} and sends the user's changes to
 * the workspace. The window's repaint timer calls its methods on the JavaFX thread.
 */
public interface Panel {
    /** Returns the panel's root node, which is always the same. */
    Node node();

    /** Returns true if the panel needs more frames although nothing is playing. */
    default boolean isBusy() {
        return false;
    }

    /** Shows a new set-up. It is called before {@link #paint} whenever the set-up has changed, whoever changed it. */
    default void show(Setup setup) {}

    /**
     * Updates what changes with time. It is called for each frame in which anything may have changed, even while the
     * panel is hidden.
     */
    default void paint(FrameState frame) {}
}

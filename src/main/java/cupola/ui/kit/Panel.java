package cupola.ui.kit;

import cupola.workspace.setup.Setup;
import javafx.scene.Node;

/** A part of the window. It keeps no state of the piece: it shows the set-up and sends changes to the workspace. */
public interface Panel {
    Node node();

    /** Whether it needs more frames although nothing plays. */
    default boolean isBusy() {
        return false;
    }

    /** Called when the set-up has changed, whoever changed it. */
    default void show(Setup setup) {}

    /** Called for each frame in which anything may have changed. */
    default void paint(FrameState frame) {}
}

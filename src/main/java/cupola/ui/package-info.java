/**
 * The desktop window: its start-up, the main frame, the menus, the keyboard shortcuts and the timer that repaints the
 * panels. The panels themselves are in the sub-packages. They keep no state of the piece, but show the workspace's
 * {@link cupola.workspace.setup.Setup} and send the user's changes back to the workspace.
 *
 * <p>Everything here and in the sub-packages runs on the JavaFX thread unless its comment says otherwise. Long work
 * goes to {@link cupola.workspace.job.Jobs}.
 *
 * <p>This package may use its sub-packages, {@code workspace} with its sub-packages, {@code mix} and {@code pan}.
 * Nothing under {@code ui} uses the engine directly, and nothing outside it uses JavaFX.
 */
@NullMarked
package cupola.ui;

import org.jspecify.annotations.NullMarked;

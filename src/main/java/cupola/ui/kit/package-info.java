/**
 * What all panels share: the {@link cupola.ui.kit.Panel} interface, the window's context and editor state, the state of
 * each painted frame, the colours and the small controls. It all runs on the JavaFX thread, apart from the jobs that it
 * starts.
 *
 * <p>It may use {@code workspace} with its sub-packages, {@code osc}, {@code edit} and the models ({@code geometry},
 * {@code scene}, {@code layout} and {@code mix}), but no other package of the window.
 */
@NullMarked
package cupola.ui.kit;

import org.jspecify.annotations.NullMarked;

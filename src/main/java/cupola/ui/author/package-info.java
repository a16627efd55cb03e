/**
 * The editors of sources, paths and speaker layouts. Their edits go through the undo history, and they run on the
 * JavaFX thread.
 *
 * <p>They may use {@code ui.kit}, {@code workspace} with its sub-packages, {@code format.layout}, {@code edit} and the
 * models ({@code geometry}, {@code scene}, {@code layout} and {@code mix}).
 */
@NullMarked
package cupola.ui.author;

import org.jspecify.annotations.NullMarked;

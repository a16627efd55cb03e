/**
 * The editing operations on trajectories, scenes and layouts, and the generators of paths and speaker arrays. Each is a
 * function from one immutable model to the next, and knows nothing of the window or of undo.
 *
 * <p>Any thread but the audio thread may call them. This package uses {@code geometry}, {@code layout}, {@code mix},
 * {@code scene} and {@code report}.
 */
@NullMarked
package cupola.edit;

import org.jspecify.annotations.NullMarked;

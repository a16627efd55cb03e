/**
 * Does the work that needs no sound device: renders, exports, saved images and the benchmark.
 *
 * <p>Each call blocks until its work is done, so the window runs them as jobs. Of the workspace, it may use
 * {@code playback} and {@code setup}, with the piece and room that a set-up holds. It may also use {@code engine},
 * {@code stream}, {@code format}, {@code edit}, {@code pan}, {@code dsp}, {@code geometry} and the models.
 */
@NullMarked
package cupola.workspace.offline;

import org.jspecify.annotations.NullMarked;

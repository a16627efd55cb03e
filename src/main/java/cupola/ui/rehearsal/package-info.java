/**
 * The panels for rehearsing: the mixer, snapshots, markers, cues and the render dialog. They run on the JavaFX thread,
 * and hand renders and previews to background jobs.
 *
 * <p>They may use {@code ui.kit}, {@code workspace} with its sub-packages, and {@code mix}.
 */
@NullMarked
package cupola.ui.rehearsal;

import org.jspecify.annotations.NullMarked;

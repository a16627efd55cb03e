/** The panels for rehearsing: the mixer, snapshots, markers, cues and the render dialog. */
@NullMarked
package cupola.ui.rehearsal;

import org.jspecify.annotations.NullMarked;

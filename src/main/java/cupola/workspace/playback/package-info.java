@NullMarked
package cupola.workspace.playback;

import org.jspecify.annotations.NullMarked;

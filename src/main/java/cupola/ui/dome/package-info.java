/** The picture of the room, in 3D and in projection. */
@NullMarked
package cupola.ui.dome;

import org.jspecify.annotations.NullMarked;

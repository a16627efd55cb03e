/** Positions in, speaker gains out. Nothing here allocates once it is built. */
@NullMarked
package cupola.pan;

import org.jspecify.annotations.NullMarked;

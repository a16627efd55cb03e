/** Cupola: a workstation for spatial audio on loudspeaker domes. Its Java packages are internal. */
@NullMarked
package cupola;

import org.jspecify.annotations.NullMarked;

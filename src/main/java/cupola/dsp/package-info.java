/** Signal kernels. Classes named {@code *Kernel} hold all Vector API code and are compiled on their own. */
@NullMarked
package cupola.dsp;

import org.jspecify.annotations.NullMarked;

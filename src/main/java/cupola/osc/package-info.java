/** Remote control by OSC: upstream's addresses and our own, ADM-OSC, and SpatGRIS. */
@NullMarked
package cupola.osc;

import org.jspecify.annotations.NullMarked;

/** The netjuce protocol (Rushton et al. 2024): its packets, its clocks and its sockets. */
@NullMarked
package cupola.net;

import org.jspecify.annotations.NullMarked;

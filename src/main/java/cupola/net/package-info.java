/** The netjuce protocol (Rushton, Michon, Serafin and Risset, 2024): its packets, its clocks and its sockets. */
@NullMarked
package cupola.net;

import org.jspecify.annotations.NullMarked;

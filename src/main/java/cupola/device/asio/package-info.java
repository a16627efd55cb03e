/**
 * The ASIO back end for Windows. Each driver is controlled from a COM thread of its own, and calls back on its own
 * audio thread. The interface is declared here from its public description, and no file of Steinberg's SDK is used.
 */
@NullMarked
package cupola.device.asio;

import org.jspecify.annotations.NullMarked;

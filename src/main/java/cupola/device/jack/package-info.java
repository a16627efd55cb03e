/**
 * The JACK back end, through libjack. Only JACK's audio thread enters Java; control threads do the rest.
 */
@NullMarked
package cupola.device.jack;

import org.jspecify.annotations.NullMarked;

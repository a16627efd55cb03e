/** Sound devices: JACK and PortAudio through the foreign-function API, Java Sound, and a silent clock. */
@NullMarked
package cupola.device;

import org.jspecify.annotations.NullMarked;

/**
 * The PortAudio back end. PortAudio's audio thread renders, and control threads do the rest.
 */
@NullMarked
package cupola.device.portaudio;

import org.jspecify.annotations.NullMarked;

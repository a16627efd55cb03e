/**
 * The parts of a loudness measurement by ITU-R BS.1770: the weighting filter and the gate. They allocate, so they are
 * not for the audio thread. It uses no other package.
 */
@NullMarked
package cupola.dsp.loudness;

import org.jspecify.annotations.NullMarked;

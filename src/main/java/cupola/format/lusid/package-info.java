/**
 * Reads LUSID scenes and packages of versions 0.5 and 1.0, and writes version 1.0. LUSID is the JSON scene format of
 * "upstream", Cult-DSP's C++ engine; a package is a folder with a scene file and one audio file (a stem) for each
 * source.
 *
 * <p>The code runs on the caller's thread, never the audio thread. It may use {@code format}, {@code format.audio},
 * {@code format.text}, {@code geometry}, {@code layout} and {@code scene}.
 */
@NullMarked
package cupola.format.lusid;

import org.jspecify.annotations.NullMarked;

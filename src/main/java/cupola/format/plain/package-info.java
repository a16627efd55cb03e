/**
 * Makes scenes from audio files that carry no positions. It runs on the caller's thread, never the audio thread, and
 * may use {@code format.audio}, {@code geometry}, {@code layout} and {@code scene}.
 */
@NullMarked
package cupola.format.plain;

import org.jspecify.annotations.NullMarked;

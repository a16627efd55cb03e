/**
 * Reads what the audio thread produces, without holding it up: meters, loudness, recordings and allocation counts.
 *
 * <p>The audio thread only writes to ring buffers and counters here, and control or background threads do the rest. The
 * package may use {@code engine}, {@code dsp}, {@code format.audio} and {@code mix}, and no other part of the
 * workspace.
 */
@NullMarked
package cupola.workspace.tap;

import org.jspecify.annotations.NullMarked;

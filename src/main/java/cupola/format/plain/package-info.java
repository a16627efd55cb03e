/**
 * Makes scenes from audio files that carry no trajectories, by working out what each channel is: from the header, from
 * the names, from the room that the piece was recorded for, or from what the user says. Start at {@link
 * cupola.format.plain.PlainAudio}.
 *
 * <p>It runs on the caller's thread, never the audio thread, and may use {@code format} with its packages {@code
 * audio}, {@code layout} and {@code text}, and {@code geometry}, {@code layout} and {@code scene}.
 */
@NullMarked
package cupola.format.plain;

import org.jspecify.annotations.NullMarked;

/**
 * Reads a scene's audio from disk ahead of the playhead, so that the audio thread never has to. Start at
 * {@link cupola.stream.AudioStream}. A loader thread decodes and resamples the files into pages, and the audio thread
 * only looks pages up. This package may use {@code dsp}, {@code format}, {@code format.audio} and {@code scene}.
 */
@NullMarked
package cupola.stream;

import org.jspecify.annotations.NullMarked;

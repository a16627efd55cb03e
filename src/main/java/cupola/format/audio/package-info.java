/**
 * Reads WAV, RF64, BW64, AIFF and FLAC files, and writes WAV, RF64 and BW64. Audio is streamed as floats with full
 * scale at 1, in one array per channel.
 *
 * <p>Readers and writers block on the disk, so the audio thread never calls them. They run on the caller's thread,
 * except that {@link cupola.format.audio.BackgroundSink} has its own. The package uses no Cupola package but
 * {@code report}.
 */
@NullMarked
package cupola.format.audio;

import org.jspecify.annotations.NullMarked;

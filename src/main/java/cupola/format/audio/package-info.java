/**
 * Reads WAV, RF64, BW64, Wave64, AIFF, CAF and FLAC files, with what their headers say about the channels, and writes
 * WAV, RF64 and BW64. Compressed files are decoded into a cache by ffmpeg. Audio is streamed as floats with full scale
 * at 1, in one array per channel.
 *
 * <p>Readers and writers block on the disk, so the audio thread never calls them. They run on the caller's thread,
 * except that {@link cupola.format.audio.BackgroundSink} has its own. The package may use {@code format.text} and
 * {@code geometry}.
 */
@NullMarked
package cupola.format.audio;

import org.jspecify.annotations.NullMarked;

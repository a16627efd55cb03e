/**
 * Reads and writes the Audio Definition Model (ADM, ITU-R BS.2076). It is read from the chunks of a WAV file or from
 * bare XML, and written as chunks.
 *
 * <p>To read, {@code AdmReader} parses an {@code AdmDocument}, {@code ObjectWalk} finds the objects that play,
 * {@code SourceBuilder} makes their sources, and {@code BlockTimeline} makes the trajectories. To write,
 * {@code GeneralProfile} or {@code AtmosProfile} plans the tracks, and {@code AdmWriter} writes the metadata.
 *
 * <p>The code runs on the caller's thread, never the audio thread. It may use {@code format}, {@code format.audio},
 * {@code format.text}, {@code geometry}, {@code layout} and {@code scene}.
 */
@NullMarked
package cupola.format.adm;

import org.jspecify.annotations.NullMarked;

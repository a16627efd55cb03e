/**
 * Mixes a scene's sources, the live inputs and the cues onto the buses. Start at
 * {@link cupola.engine.source.SourceMixer}, which keeps a {@code Voice} for each source. The code runs on the audio
 * thread, except for constructors and the methods that name a control thread.
 *
 * <p>This package may use the engine's {@code block}, {@code cue}, {@code panning} and {@code relay}, and also
 * {@code dsp}, {@code geometry}, {@code layout}, {@code mix}, {@code pan}, {@code scene} and {@code stream}.
 */
@NullMarked
package cupola.engine.source;

import org.jspecify.annotations.NullMarked;

/**
 * Plays cues: clips held in memory that are fired by hand or at a time in the piece, and sound on top of it. Start at
 * {@link cupola.engine.cue.CuePlayer}. Control threads make the clips and send commands, and the audio thread plays the
 * voices.
 *
 * <p>This package may use the engine's {@code block} and {@code panning}, and also {@code dsp}, {@code geometry},
 * {@code mix} and {@code scene}.
 */
@NullMarked
package cupola.engine.cue;

import org.jspecify.annotations.NullMarked;

package cupola.engine.cue;

import cupola.mix.Cue;

/** An immutable request to the {@link CuePlayer}, which any thread may submit. */
public sealed interface CueCommand {
    /** Starts a voice for a clip, {@code delay} frames after the start of the next block. */
    record Fire(CueClip clip, int delay) implements CueCommand {}

    /** Fades out all of one cue's voices, over the cue's own fade-out time. */
    record Stop(Cue cue) implements CueCommand {}

    /** Ends one cue's voices with a short fade, whatever its fade-out time. */
    record Cut(Cue cue) implements CueCommand {}

    /** Ends every voice with a short fade, whatever its cue's fade-out time. */
    record StopAll() implements CueCommand {}
}

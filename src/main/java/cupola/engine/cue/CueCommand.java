package cupola.engine.cue;

import cupola.mix.Cue;

/** A request to the cue player. */
public sealed interface CueCommand {
    /** Starts a voice so many frames into the next block. */
    record Fire(CueClip clip, int delay) implements CueCommand {}

    /** Ends a cue's voices with its own fade. */
    record Stop(Cue cue) implements CueCommand {}

    /** Ends every voice at once, with a short fade. */
    record StopAll() implements CueCommand {}
}

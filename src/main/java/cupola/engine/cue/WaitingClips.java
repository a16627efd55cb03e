package cupola.engine.cue;

import cupola.mix.Cue;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The clips that have been fired and have no slot yet, oldest first. A slot is free again within one short fade, so
 * they wait for milliseconds at most. Only the audio thread uses it.
 */
final class WaitingClips {
    private final @Nullable CueClip[] clips;

    /** For each clip, the frames from the start of the present block to its own start. */
    private final int[] delays;

    private int first;
    private int count;

    WaitingClips(int capacity) {
        clips = new CueClip[capacity];
        delays = new int[capacity];
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Adds a clip. If there is no room the oldest gives way, since the later ones would steal its voice at once. */
    void add(CueClip clip, int delay) {
        if (count == clips.length) {
            take();
        }
        int at = (first + count++) % clips.length;
        clips[at] = clip;
        delays[at] = delay;
    }

    /** Returns the delay of the clip that {@link #take} will return. */
    int nextDelay() {
        return delays[first];
    }

    /** Removes and returns the oldest clip. There must be one. */
    CueClip take() {
        CueClip clip = Objects.requireNonNull(clips[first]);
        clips[first] = null;
        first = (first + 1) % clips.length;
        count--;
        return clip;
    }

    /** Removes the clips of one cue or, if that is null, all clips. */
    void remove(@Nullable Cue cue) {
        for (int left = count; left > 0; left--) {
            int delay = nextDelay();
            CueClip clip = take();
            if (cue != null && !cue.isSame(clip.cue)) {
                add(clip, delay);
            }
        }
    }

    /** Shortens every delay by the frames of a block that has passed. */
    void advance(int frames) {
        for (int i = 0; i < count; i++) {
            int at = (first + i) % clips.length;
            delays[at] = Math.max(0, delays[at] - frames);
        }
    }
}

package cupola.workspace.setup;

import cupola.dsp.Simd;
import cupola.mix.Range;
import cupola.scene.Scene;
import cupola.workspace.piece.Piece;
import org.jspecify.annotations.Nullable;

/**
 * What the engine needs to know of a running concert: the piece on the stage, and the one that is loaded ahead. It is
 * immutable.
 *
 * @param levelDb the level of the whole evening, beside each piece's own master
 * @param stopSeconds the length of the fade that Stop has begun, or 0 if there is none
 * @param present the piece that took the stage last, or null
 * @param pauseSeconds the silence after which {@code next} follows by itself, or a negative number if it waits
 * @param begun how many pieces have taken the stage, which tells a newer set-up from an older one
 */
public record Show(
        Reserve reserve,
        double levelDb,
        double stopSeconds,
        @Nullable Slot present,
        @Nullable Slot next,
        double pauseSeconds,
        int begun) {
    public static final Range LEVEL = new Range("dB", -60, 12, 0);
    public static final Show NONE = new Show(Reserve.NONE, 0, 0, null, null, -1, 0);

    /**
     * What the device is opened with, so that it need not be reopened for any piece of the concert.
     *
     * @param rate the sample rate, or 0 for the piece's own
     * @param placed the most sources with a position that any piece has
     */
    public record Reserve(int rate, int inputs, int sources, int placed) {
        public static final Reserve NONE = new Reserve(0, 0, 0, 0);

        /** Returns what a scene needs. */
        public static Reserve of(Scene scene) {
            return new Reserve(
                    scene.sampleRate(), scene.inputs(), scene.sources().size(), scene.placedIndices().length);
        }

        /** Returns what covers both this and another. It keeps this one's rate, if that is set. */
        public Reserve including(Reserve other) {
            return new Reserve(
                    rate > 0 ? rate : other.rate,
                    Math.max(inputs, other.inputs),
                    Math.max(sources, other.sources),
                    Math.max(placed, other.placed));
        }
    }

    public Show {
        levelDb = LEVEL.clamp(levelDb);
    }

    /** Returns the length of a pause between two pieces, which the engine counts in whole blocks. */
    public static long pauseFrames(double seconds, int rate) {
        return Math.round(seconds * rate / Simd.BLOCK) * Simd.BLOCK;
    }

    /** Returns true if a piece is the one that took the stage, and has not been read again since. */
    public boolean isMeasured(Piece piece) {
        return present != null && present.piece().original() == piece.original();
    }

    /** Returns the whole gain for a piece. One that has been read again may be louder now, so it is never lifted. */
    public double gainDbOf(Piece piece) {
        double trim = present == null ? 0 : present.trimDb();
        return levelDb + (isMeasured(piece) ? trim : Math.min(0, trim));
    }

    public Show with(Reserve other, double otherLevelDb) {
        return new Show(other, otherLevelDb, stopSeconds, present, next, pauseSeconds, begun);
    }

    public Show stoppingOver(double seconds) {
        return new Show(reserve, levelDb, seconds, present, next, pauseSeconds, begun);
    }

    public Show withPresentTrim(double decibels) {
        Slot trimmed = present == null ? null : present.withTrim(decibels);
        return new Show(reserve, levelDb, stopSeconds, trimmed, next, pauseSeconds, begun);
    }

    public Show withNext(@Nullable Slot other, double otherPause) {
        return new Show(reserve, levelDb, stopSeconds, present, other, otherPause, begun);
    }

    /** Returns the state outside any concert. */
    public Show ended() {
        return new Show(Reserve.NONE, 0, 0, null, null, -1, begun);
    }

    /** Returns the state once the user has opened a piece that is not the concert's. */
    Show setAside() {
        return present == null ? this : new Show(reserve, levelDb, 0, null, next, -1, begun);
    }

    Show begunWith(Slot slot) {
        return new Show(reserve, levelDb, 0, slot, null, -1, begun + 1);
    }
}

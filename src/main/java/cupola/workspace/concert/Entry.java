package cupola.workspace.concert;

import cupola.mix.Range;
import cupola.report.Warning;
import cupola.sync.Timecode;
import cupola.workspace.piece.PieceRequest;
import org.jspecify.annotations.Nullable;

/**
 * One piece in a running order. It is immutable.
 *
 * @param id tells the piece from the others while the order is edited; it is not stored
 * @param request a delivery, or a project with its rehearsed mix
 * @param pauseSeconds the silence before it if it follows after a pause, and wherever nobody is there to press GO
 * @param trimDb the user's own trim, or null for the one that matches its loudness
 * @param timecode the label at which it begins
 */
public record Entry(
        int id,
        String name,
        PieceRequest request,
        Start start,
        double pauseSeconds,
        @Nullable Double trimDb,
        Timecode timecode,
        Check check) {
    public static final Range PAUSE = new Range("s", 0, 3600, 3);
    public static final Range TRIM = new Range("dB", -60, 40, 0);

    /** What starts a piece. */
    public enum Start {
        GO("on GO"),
        PAUSE("after a pause"),
        GAPLESS("without a gap"),
        TIMECODE("on timecode");

        private final String title;

        Start(String title) {
            this.title = title;
        }

        /** Returns the words that follow "It starts". */
        public String title() {
            return title;
        }
    }

    public Entry {
        pauseSeconds = PAUSE.clamp(pauseSeconds);
        trimDb = trimDb == null ? null : (Double) TRIM.clamp(trimDb);
    }

    /** Returns the silence before the piece when it follows by itself. */
    public double gapSeconds() {
        return start == Start.GAPLESS ? 0 : pauseSeconds;
    }

    /** Returns the warning that the piece cannot be played. */
    public Warning leftOutFor(String cause) {
        return new Warning("concert-failed", name + ": it cannot be played, and is left out: " + cause);
    }

    Entry numbered(int otherId) {
        return new Entry(otherId, name, request, start, pauseSeconds, trimDb, timecode, check);
    }

    public Entry named(String other) {
        return new Entry(id, other, request, start, pauseSeconds, trimDb, timecode, check);
    }

    /** Returns a copy that plays other files, and has not been checked. */
    public Entry with(PieceRequest other) {
        return new Entry(id, name, other, start, pauseSeconds, trimDb, timecode, Check.PENDING);
    }

    public Entry with(Start other) {
        return new Entry(id, name, request, other, pauseSeconds, trimDb, timecode, check);
    }

    public Entry withPause(double seconds) {
        return new Entry(id, name, request, start, seconds, trimDb, timecode, check);
    }

    public Entry withTrim(@Nullable Double decibels) {
        return new Entry(id, name, request, start, pauseSeconds, decibels, timecode, check);
    }

    public Entry with(Timecode other) {
        return new Entry(id, name, request, start, pauseSeconds, trimDb, other, check);
    }

    public Entry with(Check other) {
        return new Entry(id, name, request, start, pauseSeconds, trimDb, timecode, other);
    }
}

package cupola.workspace.concert;

import cupola.mix.Decibels;
import cupola.report.Warning;
import cupola.workspace.setup.Show;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What opening and measuring a piece of a concert found. It is immutable.
 *
 * @param needs what the device must provide for the piece
 * @param channels what its channels were taken to be, in words
 * @param panner the panner that plays it in this room
 * @param fingerprint tells whether the piece's files are still those that were opened
 * @param level its loudness and peak, or null if it has not been measured
 * @param failure why it cannot be played, or empty
 */
public record Check(
        double seconds,
        Show.Reserve needs,
        String channels,
        String panner,
        String fingerprint,
        @Nullable Level level,
        List<Warning> warnings,
        String failure) {
    /** The check of a piece that has not been opened yet. */
    public static final Check PENDING = new Check(0, Show.Reserve.NONE, "", "", "", null, List.of(), "");

    /**
     * The level of a piece on the room's speaker feeds, with its own mix and no trim. {@link Decibels#OFF} is silence.
     *
     * @param loudness the integrated loudness by ITU-R BS.1770, in LUFS
     * @param peakDb the highest sample on any output, before the limiter
     */
    public record Level(double loudness, double peakDb) {
        public boolean isSilent() {
            return loudness <= Decibels.OFF;
        }
    }

    public Check {
        warnings = List.copyOf(warnings);
    }

    /** Returns the check of a piece that cannot be played. Its level is kept, in case the same files come back. */
    public Check failedFor(String cause) {
        return new Check(0, Show.Reserve.NONE, "", "", fingerprint, level, List.of(), cause);
    }

    public boolean hasFailed() {
        return !failure.isEmpty();
    }

    /** Returns a copy with a level, and with what measuring it found. */
    public Check measured(@Nullable Level other, List<Warning> found) {
        List<Warning> all =
                Stream.concat(warnings.stream(), found.stream()).distinct().toList();
        return new Check(seconds, needs, channels, panner, fingerprint, other, all, failure);
    }
}

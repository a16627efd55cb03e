package cupola.workspace.concert;

import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.sync.FrameRate;
import java.util.List;
import java.util.Objects;

/**
 * Works out the trim that brings each piece of a concert to a common loudness, and what the user should know about the
 * result. If a piece would reach the limiter at the wanted loudness, all are trimmed to a lower one. It is immutable.
 */
public final class Trims {
    /** How far below the ceiling the peaks stay, which leaves room for resampling and for another panner's rounding. */
    private static final double MARGIN_DB = 1;

    /** A piece whose peak is further above its loudness than this stays quieter alone, and lowers no others. */
    private static final double MOST_CREST_DB = 36;

    /** A larger lift suggests that the wrong file was sent. */
    private static final double DOUBTFUL_DB = 24;

    private final Concert concert;
    private final double highestPeakDb;
    private final double common;

    public Trims(Concert concert) {
        this.concert = concert;
        highestPeakDb = concert.room().room().ceilingDb() - MARGIN_DB;
        common = concert.entries().stream()
                .filter(entry -> entry.trimDb() == null && !entry.check().hasFailed())
                .map(entry -> entry.check().level())
                .filter(Objects::nonNull)
                .filter(level -> !level.isSilent() && level.peakDb() - level.loudness() <= MOST_CREST_DB)
                .mapToDouble(level -> level.loudness() + highestPeakDb - level.peakDb())
                .reduce(concert.loudness(), Math::min);
    }

    /** Returns the loudness, in LUFS, that the pieces are brought to. */
    public double common() {
        return common;
    }

    /** Returns the trim that a piece plays with: the user's own, or else the one that matches its loudness. */
    public double of(Entry entry) {
        Check.Level level = entry.check().level();
        if (entry.trimDb() != null || level == null) {
            return Objects.requireNonNullElse(entry.trimDb(), 0.0);
        }
        double wanted = level.isSilent() ? 0 : common - level.loudness();
        return Entry.TRIM.clamp(Math.floor(10 * Math.min(wanted, highestPeakDb - level.peakDb()) + 1e-6) / 10 + 0.0);
    }

    /** Returns the warnings about every piece. */
    public List<Warning> warnings() {
        return concert.entries().stream()
                .flatMap(entry -> warningsOf(entry).stream())
                .toList();
    }

    /** Returns all the warnings about a piece: its cause of failure, those of its files, and those of its level. */
    public List<Warning> warningsOf(Entry entry) {
        Check check = entry.check();
        Warnings found = new Warnings(entry.name());
        if (check.hasFailed()) {
            found.addAll(List.of(entry.leftOutFor(check.failure())));
        }
        found.addAll(check.warnings());
        Check.Level level = check.level();
        if (level != null && !check.hasFailed()) {
            warnOfLevel(entry, level, found);
        }
        int index = concert.indexOf(entry.id());
        Entry before = index > 0 ? concert.entries().get(index - 1) : entry;
        if (entry.start() == Entry.Start.GAPLESS && of(before) != of(entry)) {
            found.add(
                    "concert-join",
                    "it follows without a gap at another trim; if it continues " + Words.quote(before.name())
                            + ", give both the same");
        }
        concert.entries().stream()
                .filter(other -> other.id() != entry.id() && sharesTimecode(entry, other))
                .findFirst()
                .ifPresent(other -> found.add(
                        "concert-timecode", "its timecode begins within that of " + Words.quote(other.name())));
        return found.list();
    }

    private void warnOfLevel(Entry entry, Check.Level level, Warnings found) {
        double trim = of(entry);
        double over = level.peakDb() + trim + concert.levelDb() - (highestPeakDb + MARGIN_DB);
        if (over > 0) {
            found.add("concert-limited", Words.format("at this level it reaches the limiter, by %.1f dB", over));
        }
        if (entry.trimDb() != null) {
            return;
        }
        if (level.isSilent()) {
            found.add("concert-silent", "it is too quiet on the main speakers to be measured, and is not lifted");
        } else if (level.loudness() + trim < common - 1) {
            found.add(
                    "concert-quieter",
                    Words.format(
                            "it cannot be lifted enough, and stays %.1f dB quieter than the others",
                            common - level.loudness() - trim));
        } else if (trim > DOUBTFUL_DB) {
            found.add("concert-lifted", Words.format("it is lifted by %.1f dB; check that the right file came", trim));
        }
    }

    private boolean sharesTimecode(Entry entry, Entry other) {
        FrameRate rate = concert.room().connections().timecode().rate();
        double after = entry.timecode().secondsAt(rate) - other.timecode().secondsAt(rate);
        return entry.start() == Entry.Start.TIMECODE
                && other.start() == Entry.Start.TIMECODE
                && after >= 0
                && after < other.check().seconds();
    }
}

package cupola.workspace.inspect;

import cupola.report.Warning;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.setup.Show;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The running order of a concert on one sheet, for scripts and for people. */
public final class ConcertSheet {
    private ConcertSheet() {}

    /**
     * The JSON of {@code cupola inspect}. Times are seconds, and {@code loudness} is what the pieces are trimmed to.
     */
    record ConcertReportJson(
            String type,
            String name,
            String room,
            int sampleRate,
            double duration,
            double loudness,
            double levelDb,
            List<PieceJson> pieces,
            List<WarningJson> warnings) {}

    /** One piece. Its loudness and its peak are those before the trim, and are absent if it has not been measured. */
    record PieceJson(
            String name,
            double start,
            double duration,
            Entry.Start starts,
            String timecode,
            List<String> files,
            String channels,
            String panner,
            @Nullable Double loudness,
            @Nullable Double peakDb,
            double trimDb,
            boolean ownTrim,
            @Nullable String error,
            List<WarningJson> warnings) {}

    /** Describes a concert whose pieces have been opened. The text holds the warnings, each under its piece. */
    public static InspectReport of(Concert concert) {
        Trims trims = new Trims(concert);
        int rate = concert.room().device().sampleRate() > 0
                ? concert.room().device().sampleRate()
                : concert.reserve().including(Show.Reserve.of(Scene.EMPTY)).rate();
        List<Double> starts = concert.starts(rate);
        List<PieceJson> pieces = IntStream.range(0, concert.entries().size())
                .mapToObj(index -> piece(concert.entries().get(index), starts.get(index), trims))
                .toList();
        List<Warning> ofRoom = concert.room().room().warnings();
        ConcertReportJson json = new ConcertReportJson(
                "concert",
                concert.name(),
                concert.room().room().title(),
                rate,
                starts.getLast(),
                InspectReport.rounded(trims.common()),
                concert.levelDb(),
                pieces,
                Stream.concat(WarningJson.of(ofRoom).stream(), pieces.stream().flatMap(one -> one.warnings().stream()))
                        .toList());
        return new InspectReport(json, text(json), ofRoom);
    }

    private static PieceJson piece(Entry entry, double start, Trims trims) {
        Check check = entry.check();
        Check.Level level = check.hasFailed() ? null : check.level();
        return new PieceJson(
                entry.name(),
                start,
                check.seconds(),
                entry.start(),
                entry.timecode().toString(),
                entry.request().files().stream().map(Path::toString).toList(),
                check.channels(),
                check.panner(),
                level == null ? null : (Double) level.loudness(),
                level == null ? null : (Double) level.peakDb(),
                trims.of(entry),
                entry.trimDb() != null,
                check.hasFailed() ? check.failure() : null,
                WarningJson.of(trims.warningsOf(entry)));
    }

    private static String text(ConcertReportJson concert) {
        StringBuilder text = new StringBuilder(Words.format(
                "%s: %s on %s, %s at %d Hz, trimmed to %.1f LUFS%n",
                Words.line(concert.name()),
                Words.count(concert.pieces().size(), "piece"),
                Words.line(concert.room()),
                Words.length(concert.duration()),
                concert.sampleRate(),
                concert.loudness()));
        for (int index = 0; index < concert.pieces().size(); index++) {
            PieceJson piece = concert.pieces().get(index);
            text.append(Words.format("%n%3d  %s%n", index + 1, Words.line(piece.name())));
            if (piece.error() == null) {
                text.append(Words.format(
                        "     %s long, from %s; starts %s; timecode %s%n     %s; panned by %s%n     %s%n",
                        Words.length(piece.duration()),
                        Words.length(piece.start()),
                        piece.starts().title(),
                        piece.timecode(),
                        Words.line(piece.channels()),
                        piece.panner(),
                        levelText(piece)));
            }
            piece.warnings().forEach(one -> text.append(Words.format("     warning: %s%n", Words.line(one.message()))));
        }
        return text.toString();
    }

    private static String levelText(PieceJson piece) {
        String trim = Words.format("%s %+.1f dB", piece.ownTrim() ? "your trim" : "trim", piece.trimDb());
        return piece.loudness() == null || piece.peakDb() == null
                ? "not measured; " + trim
                : Words.format("%.1f LUFS, peak %.1f dBFS; %s", piece.loudness(), piece.peakDb(), trim);
    }
}

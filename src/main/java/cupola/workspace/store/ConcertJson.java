package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.mix.Range;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.sync.Timecode;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.piece.SourceMatch;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Show;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Mirrors a concert file. Its {@code room} is a whole room file, and each piece's {@code scene} is as in a project. */
record ConcertJson(
        @JsonProperty(required = true) Located<Double> cupolaConcert,
        @Verbatim String name,
        @Nullable Located<Integer> sampleRate,
        @Nullable Located<Double> loudness,
        @Nullable Located<Double> levelDb,
        @Nullable Located<Double> stopSeconds,
        List<EntryJson> pieces,
        @Nullable MixJson mix,
        @JsonProperty(required = true) RoomFileJson room) {
    static final int VERSION = 1;

    record EntryJson(
            @Verbatim String name,
            @JsonProperty(required = true) Located<PieceRequestJson> scene,
            Entry.@Nullable Start start,
            @Nullable Located<Double> pauseSeconds,
            @Nullable Located<Double> trimDb,
            @Nullable Located<String> timecode,
            @Nullable CheckJson check) {
        static EntryJson of(Entry entry, StoredPaths paths) {
            return new EntryJson(
                    entry.name(),
                    PieceRequestJson.of(entry.request(), paths),
                    entry.start(),
                    Located.of(entry.pauseSeconds()),
                    Located.ofNullable(entry.trimDb()),
                    Located.of(entry.timecode().toString()),
                    CheckJson.of(entry.check()));
        }

        Entry toEntry(int id, StoredPaths paths) throws BadInputException {
            PieceRequest request = PieceRequestJson.read(scene, paths);
            return new Entry(
                    id,
                    name.isBlank() ? Words.baseName(request.file()) : name,
                    request,
                    Objects.requireNonNullElse(start, Entry.Start.GO),
                    within(pauseSeconds, "pauseSeconds", Entry.PAUSE),
                    trimDb == null ? null : (Double) within(trimDb, "trimDb", Entry.TRIM),
                    timecode == null ? Timecode.ZERO : ConnectionsJson.label(timecode),
                    check == null ? Check.PENDING : check.toCheck());
        }
    }

    /**
     * What was measured of a piece, and of which version of its files. The rest of a check is found again by opening
     * the piece, which is quick, and so is not stored.
     */
    record CheckJson(
            String fingerprint,
            @JsonProperty(required = true) double loudness,
            @JsonProperty(required = true) double peakDb) {
        static @Nullable CheckJson of(Check check) {
            Check.Level level = check.level();
            return level == null ? null : new CheckJson(check.fingerprint(), level.loudness(), level.peakDb());
        }

        Check toCheck() {
            return fingerprint.isEmpty()
                    ? Check.PENDING
                    : new Check(
                            0,
                            Show.Reserve.NONE,
                            "",
                            "",
                            fingerprint,
                            new Check.Level(loudness, peakDb),
                            List.of(),
                            "");
        }
    }

    static ConcertJson of(Concert concert, StoredPaths paths) {
        return new ConcertJson(
                Located.of((double) VERSION),
                concert.name(),
                concert.rate() > 0 ? Located.of(concert.rate()) : null,
                Located.of(concert.loudness()),
                Located.of(concert.levelDb()),
                Located.of(concert.stopSeconds()),
                concert.entries().stream()
                        .map(entry -> EntryJson.of(entry, paths))
                        .toList(),
                MixJson.of(null, concert.mix(), Scene.EMPTY),
                RoomFileJson.of(concert.room()));
    }

    Concert toConcert(Path file, StoredPaths paths, Warnings warnings) throws BadInputException {
        Limits.check(file, "pieces", pieces.size(), Concert.MOST_ENTRIES);
        NewerVersionException.check(file, "concert's room", room.cupolaRoom().source(), RoomFileJson.VERSION);
        List<Entry> entries = new ArrayList<>();
        for (EntryJson piece : pieces) {
            entries.add(piece.toEntry(entries.size() + 1, paths));
        }
        return new Concert(
                name.isBlank() ? Words.baseName(file) : name,
                room.toProfile(file, RoomRequest.of(file.toAbsolutePath().toString())),
                mix == null ? Concert.USUAL_MIX : mix.toMix(Scene.EMPTY, SourceMatch.BY_ID, warnings),
                sampleRate == null ? 0 : sampleRate.integer(Limits.MIN_SAMPLE_RATE, Limits.MAX_SAMPLE_RATE),
                within(loudness, "loudness", Concert.LOUDNESS),
                within(levelDb, "levelDb", Show.LEVEL),
                within(stopSeconds, "stopSeconds", Concert.STOP),
                entries);
    }

    private static double within(@Nullable Located<Double> stored, String key, Range range) throws BadInputException {
        return stored == null ? range.initial() : RoomFileJson.within(stored, key, range);
    }
}

package cupola.workspace.concert;

import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Range;
import cupola.pan.Spatializer;
import cupola.report.Warning;
import cupola.sync.Timecode;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Show;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A running order of pieces, each with its level and timing, for one room. It is immutable.
 *
 * @param room the room in which the pieces were measured
 * @param mix the mix of the pieces that bring none of their own
 * @param rate the one sample rate of the evening, or 0 until a piece has been opened
 * @param loudness the loudness in LUFS that the pieces are trimmed to, as far as their peaks allow
 * @param levelDb the level of the whole evening
 * @param stopSeconds how long Stop takes to fade out
 */
public record Concert(
        String name,
        RoomProfile room,
        Mix mix,
        int rate,
        double loudness,
        double levelDb,
        double stopSeconds,
        List<Entry> entries) {
    public static final int MOST_ENTRIES = 999;
    public static final Range LOUDNESS = new Range("LUFS", -60, -5, -23);
    public static final Range STOP = new Range("s", 0.1, 60, 3);
    public static final Mix USUAL_MIX = Mix.DEFAULT.with(Parameter.SPATIALIZER, Spatializer.AUTO.ordinal());

    public Concert {
        loudness = LOUDNESS.clamp(loudness);
        levelDb = Show.LEVEL.clamp(levelDb);
        stopSeconds = STOP.clamp(stopSeconds);
        entries = List.copyOf(entries);
    }

    /** Returns a concert with no pieces yet. */
    public static Concert of(String name, RoomProfile room, Mix mix) {
        return new Concert(name, room, mix, 0, LOUDNESS.initial(), 0, STOP.initial(), List.of());
    }

    /** Returns the place of the entry with an id, counted from 0, or -1. */
    public int indexOf(int id) {
        return IntStream.range(0, entries.size())
                .filter(index -> entries.get(index).id() == id)
                .findFirst()
                .orElse(-1);
    }

    public @Nullable Entry entry(int id) {
        int index = indexOf(id);
        return index < 0 ? null : entries.get(index);
    }

    /** Returns the piece with a name or, if there is none, with a number counted from 1. */
    public Optional<Entry> find(String nameOrNumber) {
        int index = nameOrNumber.matches("\\d{1,4}") ? Integer.parseInt(nameOrNumber) - 1 : -1;
        return entries.stream()
                .filter(entry -> entry.name().equalsIgnoreCase(nameOrNumber))
                .findFirst()
                .or(() -> index >= 0 && index < entries.size() ? Optional.of(entries.get(index)) : Optional.empty());
    }

    /** Returns the files and folders that the pieces are opened from. */
    public List<Path> files() {
        return entries.stream()
                .flatMap(entry -> entry.request().files().stream())
                .toList();
    }

    public boolean hasPlayablePiece() {
        return entries.stream().anyMatch(entry -> !entry.check().hasFailed());
    }

    /** Returns a warning for each piece that cannot be played. */
    public List<Warning> failures() {
        return entries.stream()
                .filter(entry -> entry.check().hasFailed())
                .map(entry -> entry.leftOutFor(entry.check().failure()))
                .toList();
    }

    /** Returns true if the pieces' levels hold in another room too. The ceiling only changes what is made of them. */
    public boolean isMeasuredFor(RoomProfile other) {
        return room.soundsLike(other) && room.room().dead().equals(other.room().dead());
    }

    /** Returns true if the trims hold in another room too. */
    public boolean suits(RoomProfile other) {
        return isMeasuredFor(other) && room.room().ceilingDb() == other.room().ceilingDb();
    }

    /** Returns what the device must provide, so that it need not be reopened for any piece. */
    public Show.Reserve reserve() {
        return entries.stream()
                .map(entry -> entry.check().needs())
                .reduce(new Show.Reserve(rate, 0, 0, 0), Show.Reserve::including);
    }

    /** Returns the seconds at which each piece starts if the evening runs by itself, and then those of its end. */
    public List<Double> starts(int sampleRate) {
        List<Double> starts = new ArrayList<>();
        long frames = 0;
        for (Entry entry : entries) {
            boolean waits = frames > 0 && !entry.check().hasFailed();
            frames += waits ? Show.pauseFrames(entry.gapSeconds(), sampleRate) : 0;
            starts.add((double) frames / sampleRate);
            frames += (long) Math.ceil(entry.check().seconds() * sampleRate - 1e-3);
        }
        starts.add((double) frames / sampleRate);
        return starts;
    }

    /** Returns a copy with more pieces at its end. Each waits for GO, and its timecode begins on an hour of its own. */
    public Concert adding(List<Delivery> deliveries) {
        List<Entry> all = new ArrayList<>(entries);
        int id = lastId();
        for (Delivery delivery : deliveries) {
            int hour = IntStream.range(1, 24)
                    .filter(free -> all.stream().noneMatch(one -> one.timecode().hours() == free))
                    .findFirst()
                    .orElse(0);
            all.add(new Entry(
                    ++id,
                    delivery.name(),
                    delivery.request(),
                    Entry.Start.GO,
                    Entry.PAUSE.initial(),
                    null,
                    new Timecode(hour, 0, 0, 0),
                    Check.PENDING));
        }
        return with(all);
    }

    /** Returns a copy with one entry changed. An id that is not in it changes nothing. */
    public Concert changing(int id, UnaryOperator<Entry> change) {
        return with(entries.stream()
                .map(entry -> entry.id() == id ? change.apply(entry) : entry)
                .toList());
    }

    public Concert without(int id) {
        return with(entries.stream().filter(entry -> entry.id() != id).toList());
    }

    /** Returns a copy in which an entry stands at a place, counted from 0, and nowhere else. */
    public Concert placing(Entry entry, int index) {
        List<Entry> all = new ArrayList<>(without(entry.id()).entries);
        all.add(Math.clamp(index, 0, all.size()), entry);
        return with(all);
    }

    /** Returns a copy with an entry that was taken off it, under an id that no newer entry has. */
    public Concert restoring(Entry entry, int index) {
        return placing(entry.numbered(lastId() + 1), index);
    }

    /** Returns a copy in another room. Unless the levels hold there, the pieces are left to be measured again. */
    public Concert in(RoomProfile other) {
        return new Concert(
                name, other, mix, rate, loudness, levelDb, stopSeconds, isMeasuredFor(other) ? entries : unmeasured());
    }

    /** Returns a copy with another mix for the pieces that bring none, which leaves all to be measured again. */
    public Concert with(Mix other) {
        return new Concert(name, room, other, rate, loudness, levelDb, stopSeconds, unmeasured());
    }

    /** Returns a copy that has a rate: the one at which most of the evening was made. Once set, the rate stays. */
    public Concert withRateSettled() {
        int usual = entries.stream()
                .map(Entry::check)
                .filter(check -> check.needs().rate() > 0)
                .collect(Collectors.groupingBy(
                        check -> check.needs().rate(), TreeMap::new, Collectors.summingDouble(Check::seconds)))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
        return rate > 0 ? this : new Concert(name, room, mix, usual, loudness, levelDb, stopSeconds, entries);
    }

    public Concert withLoudness(double lufs) {
        return new Concert(name, room, mix, rate, lufs, levelDb, stopSeconds, entries);
    }

    public Concert withLevel(double decibels) {
        return new Concert(name, room, mix, rate, loudness, decibels, stopSeconds, entries);
    }

    public Concert withStop(double seconds) {
        return new Concert(name, room, mix, rate, loudness, levelDb, seconds, entries);
    }

    public Concert with(List<Entry> all) {
        return new Concert(name, room, mix, rate, loudness, levelDb, stopSeconds, all);
    }

    private int lastId() {
        return entries.stream().mapToInt(Entry::id).max().orElse(0);
    }

    private List<Entry> unmeasured() {
        return entries.stream()
                .map(entry -> entry.with(entry.check().measured(null, List.of())))
                .toList();
    }
}

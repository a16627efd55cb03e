package cupola.scene;

import cupola.report.Limits;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A piece.
 *
 * @param channels the tracks of its audio file, or its number of stems
 * @param frames its length at its own sample rate; 0 for metadata without audio
 * @param silentIds the sources that the file itself says are silent throughout
 */
public record Scene(
        String name,
        int sampleRate,
        int channels,
        long frames,
        List<Source> sources,
        List<Choice> choices,
        Set<String> silentIds) {
    public static final int DEFAULT_RATE = 48_000;
    public static final Scene EMPTY = new Scene("", DEFAULT_RATE, 0, 0, List.of());

    public Scene {
        sources = List.copyOf(sources);
        choices = List.copyOf(choices);
        silentIds = Set.copyOf(silentIds);
    }

    public Scene(String name, int sampleRate, int channels, long frames, List<Source> sources) {
        this(name, sampleRate, channels, frames, sources, List.of(), Set.of());
    }

    public Scene with(List<Source> others) {
        return new Scene(name, sampleRate, channels, frames, others, choices, silentIds);
    }

    public Scene atRate(int rate) {
        return new Scene(name, rate, channels, frames == 0 ? 0 : framesAt(rate), sources, choices, silentIds);
    }

    /** Whether they differ in nothing but names, colours and trajectories. */
    public boolean soundsLike(Scene other) {
        if (this == other) {
            return true;
        }
        return sampleRate == other.sampleRate
                && seconds() == other.seconds()
                && choices.equals(other.choices)
                && sources.size() == other.sources.size()
                && IntStream.range(0, sources.size())
                        .allMatch(i -> sources.get(i).soundsLike(other.sources.get(i)));
    }

    /** The order, up to a limit, of the Ambisonic field that a source is part of; -1 if it is not, or lies beyond. */
    public int fieldOrder(int source, int highest) {
        Harmonic own = sources.get(source).harmonic();
        return own == null || !own.isWithin(highest)
                ? -1
                : Math.min(
                        highest,
                        sources.stream()
                                .map(Source::harmonic)
                                .filter(Objects::nonNull)
                                .filter(other -> other.field().equals(own.field()))
                                .mapToInt(Harmonic::order)
                                .max()
                                .orElse(0));
    }

    /** The places in the list of the sources that have a place in the room. */
    public int[] placed() {
        return IntStream.range(0, sources.size())
                .filter(i -> sources.get(i).isPlaced())
                .toArray();
    }

    /** The device inputs that it needs. */
    public int inputs() {
        return sources.stream().mapToInt(Source::input).max().orElse(0);
    }

    /** How long it plays: its audio, or its motion if it has no audio. */
    public double seconds() {
        return frames > 0
                ? (double) frames / sampleRate
                : Math.clamp(
                        sources.stream()
                                .mapToDouble(source -> source.trajectory().end())
                                .max()
                                .orElse(0),
                        0,
                        Limits.SECONDS);
    }

    /** Its length in frames of another rate. */
    public long framesAt(int rate) {
        return frames > 0 ? Math.ceilDiv(frames * rate, sampleRate) : (long) (seconds() * rate);
    }

    public boolean hasAudio() {
        return sources.stream().anyMatch(source -> source.stem() != null);
    }

    /** The places in the list of the source with this id or, failing that, of those with this name. */
    public List<Integer> find(String idOrName) {
        List<Integer> byId = indices(source -> source.id().equalsIgnoreCase(idOrName));
        return !byId.isEmpty()
                ? byId
                : indices(source -> source.name().equalsIgnoreCase(idOrName)
                        || (source.kind() == SourceKind.LFE && idOrName.equalsIgnoreCase("LFE")));
    }

    private List<Integer> indices(Predicate<Source> wanted) {
        return IntStream.range(0, sources.size())
                .filter(i -> wanted.test(sources.get(i)))
                .boxed()
                .toList();
    }
}

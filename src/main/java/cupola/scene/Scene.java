package cupola.scene;

import cupola.report.Limits;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The content of a piece: its sources, with their audio and trajectories, and its length. A scene is immutable, and
 * says nothing about the room or the mix. Other code refers to a source by its index in {@link #sources}.
 *
 * @param channels the number of tracks in its audio file, or its number of stems
 * @param frames its length at its own sample rate, or 0 for metadata without audio
 * @param choices the alternatives that its file offers
 * @param silentIds the ids of the sources that the file itself declares silent throughout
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

    /** Returns a copy with another sample rate and the same length in seconds. */
    public Scene atRate(int rate) {
        return new Scene(name, rate, channels, frames == 0 ? 0 : framesAt(rate), sources, choices, silentIds);
    }

    /**
     * Returns true if the two scenes play the same audio through the same sources, so that they differ at most in
     * names, colours and trajectories.
     */
    public boolean hasSameAudio(Scene other) {
        if (this == other) {
            return true;
        }
        return sampleRate == other.sampleRate
                && seconds() == other.seconds()
                && choices.equals(other.choices)
                && sources.size() == other.sources.size()
                && IntStream.range(0, sources.size())
                        .allMatch(i -> sources.get(i).hasSameAudio(other.sources.get(i)));
    }

    /**
     * Returns the order of the Ambisonic field to which a source belongs, limited to {@code highest}. Returns -1 if the
     * source is not an Ambisonic track, or if its own harmonic is invalid or above that limit.
     */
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

    /** Returns the indices of the sources that have a position in the room (see {@link Source#isPlaced}). */
    public int[] placedIndices() {
        return IntStream.range(0, sources.size())
                .filter(i -> sources.get(i).isPlaced())
                .toArray();
    }

    /** Returns the number of device inputs that the live sources need, which is the highest input that any plays. */
    public int inputs() {
        return sources.stream().mapToInt(Source::input).max().orElse(0);
    }

    /** Returns how long the scene plays: the length of its audio or, if it has none, of its longest trajectory. */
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

    /** Returns the scene's length in frames at another sample rate. */
    public long framesAt(int rate) {
        return frames > 0 ? Math.ceilDiv(frames * rate, sampleRate) : (long) (seconds() * rate);
    }

    public boolean hasAudio() {
        return sources.stream().anyMatch(source -> source.stem() != null);
    }

    /**
     * Returns the index of the source with this id or, if there is none, the indices of all sources with this name.
     * Letter case is ignored, and the name "LFE" also matches every LFE source.
     */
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

package cupola.workspace.piece;

import cupola.report.Warnings;
import cupola.report.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds, for each source of an earlier reading of a piece, the source that it has become. The evidence is tried in this
 * order: a name that is more than a track number, the same audio, and the same place between two sources that were
 * found. For a name that ends in a digit the audio comes first, since many programs number their objects afresh. A
 * source with no such evidence is unmatched, since a fader that lands on the wrong source is worse than one that is
 * reported as lost. The same audio in another reading of its channels is matched by id.
 */
public final class SourceMatch {
    /** Leaves every id as it is, for want of any keys. */
    public static final SourceMatch BY_ID = new SourceMatch(List.of(), List.of());

    private static final String UNMATCHED_PREFIX = "unmatched-";

    private final List<SourceKey> before;
    private final List<SourceKey> after;

    /** For each earlier source, the index of the later one, or -1. */
    private final int[] found;

    private final boolean[] taken;

    /** Whether the audio shows that names which end in a digit have passed from one source to another. */
    private final boolean renumbered;

    private final Map<String, String> ids = new HashMap<>();

    /**
     * The earlier ids of the sources that were matched by their place or number alone, although their audio has
     * changed.
     */
    private final Set<String> guessed = new HashSet<>();

    public SourceMatch(List<SourceKey> before, List<SourceKey> after) {
        this.before = before;
        this.after = after;
        found = new int[before.size()];
        taken = new boolean[after.size()];
        Arrays.fill(found, -1);
        matchAnotherReading();
        matchUnique(SourceKey::sound, (old, _) -> endsInDigit(old));
        renumbered = IntStream.range(0, found.length)
                .anyMatch(i -> found[i] >= 0
                        && !before.get(i).name().equals(after.get(found[i]).name()));
        matchUnique(SourceKey::name, (old, now) -> !isOnlyANumber(old) || !isOnlyANumber(now));
        IntStream.range(0, found.length)
                .filter(i -> before.size() != after.size()
                        && found[i] >= 0
                        && endsInDigit(before.get(i))
                        && !before.get(i).sound().equals(after.get(found[i]).sound()))
                .forEach(i -> guessed.add(before.get(i).id()));
        matchUnique(SourceKey::sound, (_, _) -> true);
        // A stem that has come to be placed by its name has gained a speaker label, and may have new audio too.
        matchUnique(SourceKey::nameWithoutLabel, (old, _) -> !isOnlyANumber(old));
        // A scene that gives its sources ids instead of names keeps them, unless their audio shows otherwise.
        if (IntStream.range(0, found.length)
                .allMatch(i -> found[i] < 0
                        || before.get(i).id().equals(after.get(found[i]).id()))) {
            matchUnique(SourceKey::name, (old, _) -> old.name().equals(old.id()));
        }
        matchByPlace();
        Set<String> used = Stream.concat(before.stream(), after.stream())
                .map(SourceKey::id)
                .collect(Collectors.toCollection(HashSet::new));
        Set<String> later = after.stream().map(SourceKey::id).collect(Collectors.toSet());
        for (int i = 0; i < found.length; i++) {
            String id = before.get(i).id();
            while (found[i] < 0 && later.contains(before.get(i).id()) && !used.add(id)) {
                id = UNMATCHED_PREFIX + id;
            }
            ids.put(before.get(i).id(), found[i] < 0 ? id : after.get(found[i]).id());
        }
    }

    /**
     * Returns the present id of the source that had an id. An unmatched source gets an id that no present source has,
     * and an id that was not among the earlier keys stays as it is.
     */
    public String idNow(String earlier) {
        return ids.getOrDefault(earlier, earlier);
    }

    /** Returns the name of the source that had an id or, if that is not known, the id. */
    public String nameOf(String earlier) {
        return before.stream()
                .filter(key -> key.id().equals(earlier))
                .map(SourceKey::name)
                .findFirst()
                .orElse(earlier);
    }

    /** Returns the ids of the present sources that no earlier one has become. */
    public Set<String> newIds() {
        return IntStream.range(0, taken.length)
                .filter(i -> !taken[i])
                .mapToObj(i -> after.get(i).id())
                .collect(Collectors.toSet());
    }

    /** Returns true if every earlier source was found. */
    public boolean isComplete() {
        return Arrays.stream(found).allMatch(index -> index >= 0);
    }

    /** Warns of the unmatched and the guessed among the sources that have settings, given by their earlier ids. */
    public void warn(Set<String> withSettings, Warnings warnings) {
        List<String> lost = names(withSettings, i -> found[i] < 0);
        if (!lost.isEmpty()) {
            warnings.add(
                    "source-unmatched",
                    "these sources are unmatched in the piece as it is now, so their faders, mutes and "
                            + "edits apply to nothing: " + String.join(", ", lost));
        }
        List<String> unsure =
                names(withSettings, i -> guessed.contains(before.get(i).id()));
        if (!unsure.isEmpty()) {
            warnings.add(
                    "source-guessed",
                    "these sources have new audio and no name of their own, so their settings were "
                            + "kept by their order; check them: " + Words.some(unsure));
        }
    }

    private List<String> names(Set<String> among, IntPredicate wanted) {
        return IntStream.range(0, found.length)
                .filter(i -> among.contains(before.get(i).id()) && wanted.test(i))
                .mapToObj(i -> Words.quote(before.get(i).name()))
                .toList();
    }

    private boolean isOnlyANumber(SourceKey key) {
        return key.numbered() || key.name().equals(key.id()) || (renumbered && endsInDigit(key));
    }

    private static boolean endsInDigit(SourceKey key) {
        return key.name().matches("(?s).*\\d");
    }

    /**
     * Matches sources by id if the audio is the same and only what its channels are taken for has changed. Their names
     * are then no evidence, since those include the speaker or the Ambisonic component.
     */
    private void matchAnotherReading() {
        List<String> laterIds = after.stream().map(SourceKey::id).toList();
        int[] same = before.stream().mapToInt(key -> laterIds.indexOf(key.id())).toArray();
        if (IntStream.range(0, same.length)
                .allMatch(i -> same[i] < 0 || before.get(i).isSameChannel(after.get(same[i])))) {
            for (int i = 0; i < same.length; i++) {
                if (same[i] >= 0
                        && !taken[same[i]]
                        && !before.get(i).name().equals(after.get(same[i]).name())) {
                    link(i, same[i]);
                }
            }
        }
    }

    /** Matches the free sources that share a value which no other free source has, on either side. */
    private void matchUnique(Function<SourceKey, String> value, BiPredicate<SourceKey, SourceKey> allowed) {
        Map<String, List<Integer>> later = IntStream.range(0, taken.length)
                .filter(i -> !taken[i])
                .boxed()
                .collect(Collectors.groupingBy(i -> value.apply(after.get(i))));
        IntStream.range(0, found.length)
                .filter(i -> found[i] < 0)
                .boxed()
                .collect(Collectors.groupingBy(i -> value.apply(before.get(i))))
                .forEach((shared, earlier) -> {
                    List<Integer> candidates = later.getOrDefault(shared, List.of());
                    boolean unique = !shared.isEmpty() && earlier.size() == 1 && candidates.size() == 1;
                    if (unique && allowed.test(before.get(earlier.getFirst()), after.get(candidates.getFirst()))) {
                        link(earlier.getFirst(), candidates.getFirst());
                    }
                });
    }

    /** Matches each run of free sources whose neighbours on both sides have moved by the same number of places. */
    private void matchByPlace() {
        int first = 0;
        int shift = 0;
        for (int end = 0; end <= found.length; end++) {
            if (end < found.length && found[end] < 0) {
                continue;
            }
            int nextShift = (end < found.length ? found[end] : taken.length) - end;
            for (int i = first; i < end && nextShift == shift; i++) {
                SourceKey old = before.get(i);
                SourceKey now = after.get(i + shift);
                boolean alike = old.name().equals(now.name()) || (isOnlyANumber(old) && isOnlyANumber(now));
                if (alike && !taken[i + shift]) {
                    link(i, i + shift);
                    if (!old.sound().equals(now.sound())) {
                        guessed.add(old.id());
                    }
                }
            }
            first = end + 1;
            shift = nextShift;
        }
    }

    private void link(int earlier, int later) {
        found[earlier] = later;
        taken[later] = true;
    }
}

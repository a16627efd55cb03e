package cupola.format.plain;

import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds mono files that are the channels of one mix, such as {@code Film_L.wav}, {@code Film_R.wav} and {@code
 * Film_C.wav}, or the components of one sound field. The files of a set have the same title before the channel's name,
 * and no channel twice. A folder may hold several sets, and other files beside them.
 */
final class StemSets {
    private static final String SEPARATORS = "[\\s._()\\[\\]-]+";
    private static final Pattern ENDS_IN_LABEL =
            Pattern.compile("(?is)(?:(.*)" + SEPARATORS + ")?((?:B|M|UH|U|T)[+-]\\d{3}|ACN[ _]?\\d{1,3})");

    /** The most words that a speaker's name has, as in "left rear surround". */
    private static final int MOST_WORDS = 3;

    /** A file's name, split into the channel's name at its end and the title before that. */
    private record Stem(AudioFile file, String title, String channel) {}

    private final Map<AudioFile, Role> roles = new HashMap<>();
    private final Warnings warnings;

    private StemSets(Warnings warnings) {
        this.warnings = warnings;
    }

    /** Returns the role of each file that belongs to a set. */
    static Map<AudioFile, Role> find(List<AudioFile> files, Warnings warnings) {
        List<AudioFile> mono = files.stream().filter(one -> one.channels() == 1).toList();
        StemSets sets = new StemSets(warnings);
        sets.place(
                mono.stream()
                        .filter(file -> file.marks().names().size() == 1)
                        .map(file -> new Stem(file, "", file.marks().names().getFirst()))
                        .toList(),
                "the names in their headers");
        List<Stem> stems = split(mono);
        sets.placeByTitle(stems, UnaryOperator.identity());
        // Exports often number their files as well, as in "01 Film_L" and "02 Film_R".
        sets.placeByTitle(stems, title -> title.replaceAll("\\d+", ""));
        return sets.roles;
    }

    /** Returns the part of a file's name before its channel's, in a form that is the same for all of its set. */
    static String titleOf(AudioFile file) {
        return split(file, file.name()).title();
    }

    private void placeByTitle(List<Stem> stems, UnaryOperator<String> key) {
        Map<String, List<Stem>> sets = new LinkedHashMap<>();
        stems.stream().filter(stem -> !roles.containsKey(stem.file())).forEach(stem -> sets.computeIfAbsent(
                        key.apply(stem.title()), _ -> new ArrayList<>())
                .add(stem));
        sets.values().forEach(set -> place(set, "their names"));
    }

    private void place(List<Stem> candidates, String evidence) {
        List<String> names = candidates.stream().map(Stem::channel).toList();
        List<Integer> numbers = AmbisonicNames.numbers(names);
        boolean isField = numbers.containsAll(List.of(0, 1, 3));
        // Beside a full mix, Lt and Rt are its stereo version, and not two of its speakers.
        boolean hasLeft = names.stream().anyMatch("L"::equalsIgnoreCase);
        List<Integer> members = IntStream.range(0, names.size())
                .filter(i -> isField
                        ? numbers.get(i) >= 0
                        : !SpeakerNames.speakerOf(names.get(i)).isEmpty())
                .filter(i -> !hasLeft || !names.get(i).matches("(?i)[LR]t"))
                .boxed()
                .toList();
        List<Stem> set = members.stream().map(candidates::get).toList();
        List<Role> found = isField
                ? components(set, members.stream().map(numbers::get).toList())
                : speakers(set.stream().map(Stem::channel).toList(), names);
        if (found.isEmpty()) {
            return;
        }
        for (int i = 0; i < set.size(); i++) {
            roles.put(set.get(i).file(), found.get(i));
        }
        String files = Words.some(
                set.stream().map(stem -> Words.name(stem.file().path())).toList());
        warnings.add(
                "stems-by-name",
                found.getFirst() instanceof Role.Component first
                        ? "these files are taken for one sound field with " + first.normalization() + " weights, by "
                                + evidence + ": " + files
                        : "these files are placed by " + evidence + ": " + files);
        warnOfLengths(set.stream().map(Stem::file).toList(), warnings);
    }

    /** Warns if files that should be the channels of one recording are not equally long. */
    static void warnOfLengths(List<AudioFile> set, Warnings warnings) {
        double longest =
                set.stream().mapToDouble(file -> file.info().seconds()).max().orElse(0);
        List<String> shorter = set.stream()
                .filter(file ->
                        file.info().seconds() < longest - 1.0 / file.info().sampleRate())
                .map(file -> Words.name(file.path()))
                .toList();
        if (!shorter.isEmpty()) {
            warnings.add(
                    "stems-unequal",
                    "these files end before the others of their set, at " + Words.clock(longest) + ": "
                            + Words.some(shorter));
        }
    }

    /** Returns the roles of a set of speakers, or none if the names do not make one. */
    private static List<Role> speakers(List<String> names, List<String> withUnknown) {
        boolean repeats = names.stream().map(SpeakerNames::speakerOf).distinct().count() < names.size();
        // Files that are lettered from A onwards include C, L and R too.
        boolean lettered = withUnknown.stream()
                        .filter(name -> name.matches("[A-Za-z]") && !names.contains(name))
                        .count()
                > 1;
        if (repeats || lettered || !SpeakerNames.hasFrontPair(names)) {
            return List.of();
        }
        List<Role> roles = SpeakerNames.roles(names);
        if (roles.stream().filter(Role.Feed.class::isInstance).count() > 2) {
            return roles;
        }
        // A pair of files plays as one stereo file does.
        return roles.stream()
                .map(role -> role instanceof Role.Feed feed ? sideOfPair(feed) : role)
                .toList();
    }

    private static Role sideOfPair(Role.Feed feed) {
        return new Role.Placed(Position.polar(feed.label().equals("M+030") ? 30 : -30, 0, 1));
    }

    private static List<Role> components(List<Stem> set, List<Integer> numbers) {
        Stem first = set.getFirst();
        Arrangement weights = AmbisonicNames.conventionIn(first.file().name())
                .orElse(first.channel().length() > 1 ? Arrangement.AMBIX : Arrangement.FUMA);
        return Set.copyOf(numbers).size() < numbers.size()
                ? List.of()
                : numbers.stream()
                        .<Role>map(acn -> new Role.Component(first.file().name(), acn, weights.normalization()))
                        .toList();
    }

    /** Splits the names, leaving out any words with which all of them end, such as "48k". */
    private static List<Stem> split(List<AudioFile> files) {
        List<String> names = files.stream()
                .map(file -> file.name().replaceFirst(SEPARATORS + "$", ""))
                .toList();
        while (names.size() > 1) {
            String ending = names.getFirst().replaceFirst("(?s).*?(" + SEPARATORS + "[^\\s._()\\[\\]-]+)$", "$1");
            Predicate<String> shares = name -> name.endsWith(ending) && name.length() > ending.length();
            if (ending.isEmpty() || !names.stream().allMatch(shares)) {
                break;
            }
            names = names.stream()
                    .map(name -> name.substring(0, name.length() - ending.length()))
                    .toList();
        }
        List<Stem> stems = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            stems.add(split(files.get(i), names.get(i)));
        }
        return stems;
    }

    private static Stem split(AudioFile file, String name) {
        Matcher label = ENDS_IN_LABEL.matcher(name);
        if (label.matches()) {
            return new Stem(file, title(name.substring(0, label.start(2))), label.group(2));
        }
        List<String> words = List.of(name.split(SEPARATORS, -1));
        for (int count = Math.min(MOST_WORDS, words.size()); count > 1; count--) {
            String channel = String.join(" ", words.subList(words.size() - count, words.size()));
            // A single letter before the last word belongs to the title, as the B in "Reel B_L" does.
            if (!SpeakerNames.speakerOf(channel).isEmpty() && !channel.matches(". .{1,2}|.*\\b. .")) {
                return new Stem(file, title(String.join(" ", words.subList(0, words.size() - count))), channel);
            }
        }
        return new Stem(file, title(String.join(" ", words.subList(0, words.size() - 1))), words.getLast());
    }

    private static String title(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll(SEPARATORS, " ").strip();
    }
}

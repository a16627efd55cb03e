package cupola.format.plain;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Recognises Ambisonics in words: the convention in a file's name or notes, and the components in channels' names. */
final class AmbisonicNames {
    private static final Pattern CONVENTION = wholeWord("ambi-?x|sn3d|n3d|fu-?ma|furse.?malham");
    private static final Pattern ANY_AMBISONICS = wholeWord("ambisonics?|acn|[fh1-7]oa|b.?format");

    /** Matches what says that a file was made from Ambisonics, or is a microphone's raw capsules. */
    private static final Pattern NOT_A_FIELD = wholeWord("a.?format|decoded?|(?<![\\d.])[57][._][01](?![\\d.]\\d)");

    private static final Pattern ACN = Pattern.compile("(?i)ACN[ _]?(\\d{1,3})");

    private AmbisonicNames() {}

    /** Returns the convention that a text names. Of several, as in "FuMa to AmbiX", the last one counts. */
    static Optional<Arrangement> conventionIn(String text) {
        return CONVENTION
                .matcher(text.replaceAll("(?i)(?<![a-z])from[\\s._-]+[a-z\\d]+", ""))
                .results()
                .map(MatchResult::group)
                .reduce((_, later) -> later)
                .filter(_ -> !NOT_A_FIELD.matcher(text).find())
                .map(word -> switch (Character.toLowerCase(word.charAt(0))) {
                    case 'f' -> Arrangement.FUMA;
                    case 'n' -> Arrangement.N3D;
                    default -> Arrangement.AMBIX;
                });
    }

    /**
     * Returns the convention that a file's whole name suggests. A word that says only "Ambisonics" counts if the
     * channels make a whole field: "B-format" is taken for FuMa, and the others for AmbiX.
     */
    static Optional<Arrangement> suggestedBy(String fileName, int channels) {
        if (fileName.toLowerCase(Locale.ROOT).endsWith(".amb")) {
            return Optional.of(Arrangement.FUMA);
        }
        return conventionIn(fileName).or(() -> ANY_AMBISONICS
                .matcher(fileName)
                .results()
                .findFirst()
                .filter(_ -> Arrangement.isWholeField(channels)
                        && !NOT_A_FIELD.matcher(fileName).find())
                .map(word -> word.group().matches("(?is)b.*") ? Arrangement.FUMA : Arrangement.AMBIX));
    }

    /**
     * Returns each channel's Ambisonic channel number, or -1 for one that is not a component. Names such as {@code
     * ACN3} count, and so do letters if they make one of the usual sets, since L, R, S and T have other meanings too.
     */
    static List<Integer> numbers(List<String> names) {
        String letters = sorted(names.stream()
                .filter(name -> name.matches("[A-Za-z]"))
                .collect(Collectors.joining())
                .toUpperCase(Locale.ROOT));
        String field = letters.equals("LRWXYZ") ? "WXYZ" : letters;
        boolean usual = Arrangement.FUMA_CHANNELS.values().stream()
                .anyMatch(set -> sorted(set).equals(field));
        return names.stream()
                .map(name -> {
                    Matcher numbered = ACN.matcher(name.strip());
                    if (numbered.matches()) {
                        return Integer.parseInt(numbered.group(1));
                    }
                    String letter = name.toUpperCase(Locale.ROOT);
                    return usual && letter.length() == 1 && field.contains(letter)
                            ? Arrangement.FUMA_LETTERS.indexOf(letter)
                            : -1;
                })
                .toList();
    }

    private static String sorted(String letters) {
        return letters.chars().sorted().mapToObj(Character::toString).collect(Collectors.joining());
    }

    /** A word ends where the letters do, or where a capital starts the next one, as in "RainAmbiXTake". */
    private static Pattern wholeWord(String words) {
        return Pattern.compile("(?:(?<![\\p{L}\\p{M}])|(?<=\\p{Ll})(?=\\p{Lu}))(?i:" + words
                + ")(?:(?![\\p{L}\\p{M}])|(?=\\p{Lu}\\p{Ll}))");
    }
}

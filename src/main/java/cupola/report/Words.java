package cupola.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Formats numbers, times, lists and names for messages and labels, and parses the times that users type. The results
 * are the same in every locale.
 */
public final class Words {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,12}");

    private Words() {}

    /**
     * Returns a text by which names sort as people expect, with "Bell 2" before "Bell 10". Accents are composed first,
     * since macOS and Linux store them differently and the order must be the same.
     */
    public static String sortKey(String name) {
        return DIGITS.matcher(Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(12 - digits.group().length()) + digits.group());
    }

    /** Formats as {@link String#format} does, but in the root locale, so that the decimal mark is always a point. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency for this alone
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Returns a finite value rounded to six decimal places, with no exponent and no trailing zeros. */
    public static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(6, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns a count with its noun, such as "1 speaker" or "54 speakers". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    /** Joins the first 12 items of a collection with commas, and says how many more there are. */
    public static String some(Collection<?> things) {
        int shown = 12;
        return things.stream().limit(shown).map(String::valueOf).collect(Collectors.joining(", "))
                + (things.size() > shown ? " and " + (things.size() - shown) + " more" : "");
    }

    /**
     * Returns a time as minutes, seconds and milliseconds, such as "01:23.500", with hours in front if there are any.
     */
    public static String clock(double seconds) {
        long millis = Math.round(seconds * 1000);
        String hours = millis >= 3_600_000 ? millis / 3_600_000 + ":" : "";
        return hours + format("%02d:%02d.%03d", millis / 60_000 % 60, millis / 1000 % 60, millis % 1000);
    }

    /** Returns a time as {@link #clock} does, but in whole seconds. */
    public static String length(double seconds) {
        return clock(seconds).replaceFirst("\\.\\d+$", "");
    }

    /** Parses a time such as "83.5", "1:23.5" or "0:01:23,5" into seconds. Returns NaN for any other text. */
    public static double seconds(String clock) {
        String text = clock.strip().replace(',', '.');
        return text.matches("(\\d{1,6}:){0,2}\\d{1,6}(\\.\\d{0,9})?")
                ? Stream.of(text.split(":"))
                        .mapToDouble(Double::parseDouble)
                        .reduce(0, (larger, part) -> 60 * larger + part)
                : Double.NaN;
    }

    /** Returns the first numbered name that is not taken: "Group 1", "Group 2" and so on for the stem "Group". */
    public static String unused(String stem, Collection<String> taken) {
        return IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> stem + " " + i)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns an enum constant's spelling in flags and files: {@code ATMOS_UP} is {@code atmos-up}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns text from a file in quotation marks, on one line, and cut short enough for a message. */
    public static String quote(String text) {
        String line = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return '"' + line(line) + '"';
    }

    /**
     * Replaces the control characters in text from a file with spaces, since they could break a line or send commands
     * to a terminal.
     */
    public static String line(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Replaces each character that some file system refuses in a name with an underscore. */
    public static String fileName(String text) {
        return text.replaceAll("[\\p{Cc}<>:\"/\\\\|?*]", "_");
    }

    /** Returns the last element of a path, after making the path absolute. */
    public static String name(Path path) {
        return String.valueOf(
                Objects.requireNonNullElse(path.toAbsolutePath().normalize().getFileName(), path));
    }

    /** Returns the last element of a path without its extension. */
    public static String baseName(Path path) {
        return name(path).replaceFirst("(?s)(?<=.)\\.[^.]*\\z", "");
    }
}

package cupola.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How values are written for people, the same in every locale. */
public final class Words {
    private Words() {}

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency for this alone
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** The shortest plain decimal, to six places. */
    public static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(6, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** For example "1 speaker" or "54 speakers". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    /** The first few of a list, and how many more there are. */
    public static String some(Collection<?> things) {
        int shown = 12;
        return things.stream().limit(shown).map(String::valueOf).collect(Collectors.joining(", "))
                + (things.size() > shown ? " and " + (things.size() - shown) + " more" : "");
    }

    /** Minutes, seconds and milliseconds, with hours in front when there are any. */
    public static String clock(double seconds) {
        long millis = Math.round(seconds * 1000);
        String hours = millis >= 3_600_000 ? millis / 3_600_000 + ":" : "";
        return hours + format("%02d:%02d.%03d", millis / 60_000 % 60, millis / 1000 % 60, millis % 1000);
    }

    /** The seconds of "83.5", "1:23.5" or "0:01:23,5"; NaN for anything else. */
    public static double seconds(String clock) {
        String text = clock.strip().replace(',', '.');
        return text.matches("(\\d{1,6}:){0,2}\\d{1,6}(\\.\\d{0,9})?")
                ? Stream.of(text.split(":"))
                        .mapToDouble(Double::parseDouble)
                        .reduce(0, (larger, part) -> 60 * larger + part)
                : Double.NaN;
    }

    /** The first of "Group 1", "Group 2" and so on that is not taken. */
    public static String unused(String stem, Collection<String> taken) {
        return IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> stem + " " + i)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** A constant's spelling in flags and files: {@code ATMOS_UP} is {@code atmos-up}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Text from a file, quoted, on one line and short enough for a message. */
    public static String quote(String text) {
        String line = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return '"' + line(line) + '"';
    }

    /** Text from a file, without the characters that would break a line or steer a terminal. */
    public static String line(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Text without the characters that some file system refuses in a name. */
    public static String fileName(String text) {
        return text.replaceAll("[\\p{Cc}<>:\"/\\\\|?*]", "_");
    }

    /** The last part of a path. */
    public static String name(Path path) {
        return String.valueOf(
                Objects.requireNonNullElse(path.toAbsolutePath().normalize().getFileName(), path));
    }

    /** The last part of a path without its extension. */
    public static String baseName(Path path) {
        return name(path).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}

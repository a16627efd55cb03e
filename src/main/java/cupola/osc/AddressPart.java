package cupola.osc;

import cupola.report.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One part of an incoming OSC address, between two slashes. It is either a literal name or an OSC 1.0 pattern, such as
 * {@code *} or {@code [1-4]}. It is immutable. A pattern that is malformed or too complex is refused with an
 * {@link IllegalArgumentException}.
 */
final class AddressPart {
    /** This limit and {@link #MOST_CHOICES} keep matching cheap, whatever arrives from the network. */
    private static final int LONGEST_PATTERN = 40;

    private static final int MOST_CHOICES = 4;

    private final String text;
    private final @Nullable Pattern pattern;

    AddressPart(String text) {
        this.text = text;
        pattern = text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0) ? compile(text) : null;
    }

    /** Splits an address at its slashes, into at most eight parts. */
    static List<AddressPart> of(String address) {
        return Arrays.stream(address.substring(1).split("/", 8))
                .map(AddressPart::new)
                .toList();
    }

    boolean matches(String name) {
        return pattern == null ? text.equals(name) : pattern.matcher(name).matches();
    }

    /**
     * Returns the indices, from 0, of the items in a list of {@code count} whose numbers, from 1, match this part. A
     * literal that is no item's number is refused, whereas a pattern may match nothing.
     */
    int[] indices(int count) {
        if (pattern == null) {
            int number = text.matches("\\d{1,6}") ? Integer.parseInt(text) : 0;
            if (number < 1 || number > count) {
                throw new IllegalArgumentException("there is no number " + Words.quote(text));
            }
            return new int[] {number - 1};
        }
        return IntStream.range(0, count)
                .filter(index -> matches(String.valueOf(index + 1)))
                .toArray();
    }

    private static Pattern compile(String text) {
        if (text.length() > LONGEST_PATTERN
                || text.chars().filter(c -> c == '*' || c == '{').count() > MOST_CHOICES) {
            throw new IllegalArgumentException("the pattern is too long");
        }
        StringBuilder regex = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            regex.append(
                    switch (c) {
                        case '*' -> ".*";
                        case '?' -> ".";
                        case '{' -> "(?:";
                        case '}' -> ")";
                        case ',' -> "|";
                        case '[', ']', '-' -> String.valueOf(c);
                        default ->
                            c == '!' && i > 0 && text.charAt(i - 1) == '[' ? "^" : Words.format("\\x{%x}", (int) c);
                    });
        }
        return Pattern.compile(regex.toString());
    }
}

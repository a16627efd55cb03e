package cupola.workspace.setup;

import cupola.report.Words;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Quotes a word so that it can be pasted into a terminal as one argument. The result never holds a control character,
 * because the terminal would act on one before the shell saw the quotes round it.
 */
final class ShellQuoting {
    /** Matches control characters, line separators, and the invisible marks that can reorder the text on a screen. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cf}]");

    private ShellQuoting() {}

    /** Returns a word quoted for PowerShell if {@code windows} is true, and else for a POSIX shell. */
    static String quote(String word, boolean windows) {
        if (word.matches("[a-z-]+")) {
            return word;
        }
        return windows ? forPowerShell(word) : forPosixShell(word);
    }

    /** The form {@code $'\033'} is known to bash, zsh and ksh, and to POSIX since 2024. It spells out UTF-8 bytes. */
    private static String forPosixShell(String word) {
        if (word.matches("[\\w./:+-][\\w./=:+-]*")) {
            return word;
        }
        return "'"
                + UNPRINTABLE.matcher(word.replace("'", "'\\''")).replaceAll(found -> {
                    StringBuilder escaped = new StringBuilder("'$'");
                    for (byte part : found.group().getBytes(StandardCharsets.UTF_8)) {
                        escaped.append(Words.format("\\%03o", Byte.toUnsignedInt(part)));
                    }
                    return Matcher.quoteReplacement(escaped + "''");
                })
                + "'";
    }

    /**
     * PowerShell also takes the curly quotation marks as quotes. Only its double quotes allow escapes, and the one for
     * a character's code that every version knows is {@code $([char]27)}.
     */
    private static String forPowerShell(String word) {
        if (!UNPRINTABLE.matcher(word).find()) {
            return "'" + word.replaceAll("['\u2018-\u201B]", "$0$0") + "'";
        }
        return '"'
                + UNPRINTABLE
                        .matcher(word.replaceAll("[`$\"\u201C-\u201E]", "`$0"))
                        .replaceAll(found -> {
                            StringBuilder escaped = new StringBuilder();
                            found.group()
                                    .chars()
                                    .forEach(code -> escaped.append("$([char]")
                                            .append(code)
                                            .append(')'));
                            return Matcher.quoteReplacement(escaped.toString());
                        })
                + '"';
    }
}

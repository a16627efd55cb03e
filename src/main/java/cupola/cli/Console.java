package cupola.cli;

import cupola.report.Warning;
import cupola.report.Words;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text output of a command. Results go to standard output, while progress, notes and warnings go to standard error,
 * so that results can be piped. Call {@link #endStatus} before printing to the writers directly, in case a status line
 * is showing. It is not thread-safe.
 */
final class Console {
    private static final long PLAIN_STATUS_NANOS = 5_000_000_000L;
    private static final long LIVE_STATUS_NANOS = 100_000_000;

    final PrintWriter out;
    final PrintWriter err;
    private final Set<Warning> shown = new HashSet<>();
    private int statusLength;
    private long statusAt = System.nanoTime();
    private @Nullable Boolean terminal;

    Console(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    @SuppressWarnings("SystemConsoleNull") // JDK 25 gives null again where there is no terminal
    boolean isTerminal() {
        if (terminal == null) {
            terminal = System.console() != null && System.console().isTerminal();
        }
        return terminal;
    }

    /** Prints one line on standard error, after erasing any status line. */
    void note(String text) {
        endStatus();
        err.println(Words.line(text));
    }

    /** Prints why a command has failed, and returns the exit status for that. */
    int fail(String cause) {
        note("cupola: " + cause);
        err.flush();
        return CupolaCommand.BAD_INPUT;
    }

    /**
     * Prints the warnings that were not in the list of the previous call, so that a caller can poll without repeats.
     */
    void warn(List<Warning> warnings) {
        warnings.stream()
                .filter(warning -> !shown.contains(warning))
                .forEach(warning -> note("warning: " + warning.message()));
        shown.clear();
        shown.addAll(warnings);
    }

    /**
     * Shows a progress line. On a terminal it is rewritten in place, up to ten times a second; elsewhere a new line is
     * printed every five seconds. The supplier is called only when a line is due.
     */
    void status(Supplier<String> text) {
        if (System.nanoTime() - statusAt < (isTerminal() ? LIVE_STATUS_NANOS : PLAIN_STATUS_NANOS)) {
            return;
        }
        statusAt = System.nanoTime();
        String line = text.get();
        if (isTerminal()) {
            err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())));
            statusLength = line.length();
            err.flush();
        } else {
            err.println(line);
        }
    }

    /** Makes the next status line due at once, because it has news. */
    void hurryStatus() {
        statusAt = System.nanoTime() - PLAIN_STATUS_NANOS;
    }

    /** Erases the status line from the terminal, if one is showing. */
    void endStatus() {
        if (statusLength > 0) {
            err.print("\r" + " ".repeat(statusLength) + "\r");
            err.flush();
        }
        statusLength = 0;
    }
}

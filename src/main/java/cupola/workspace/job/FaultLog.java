package cupola.workspace.job;

import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows and logs the internal faults of every thread. Each distinct fault becomes a warning, a line in the event log
 * and a stack trace; one that repeats is told only once. Any thread but the audio thread may use it.
 */
public final class FaultLog implements Consumer<Faults.Fault> {
    private static final int MOST_SHOWN = 8;
    private static final int MOST_LOGGED = 200;
    private static final long MOST_FILE_BYTES = 1 << 20;

    private final EventLog log;
    private final Set<List<Object>> seen = new HashSet<>();
    private volatile List<Warning> warnings = List.of();
    private @Nullable Path file;

    public FaultLog(EventLog log) {
        this.log = log;
    }

    /** Appends the stack traces to a file from now on, instead of printing them on standard error. */
    public synchronized void writeTo(Path traces) {
        file = traces;
    }

    /** Returns a warning for each of the latest faults. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public synchronized void accept(Faults.Fault fault) {
        List<Object> place = List.of(
                fault.activity(),
                fault.cause().getClass(),
                Stream.of(fault.cause().getStackTrace()).limit(3).toList());
        if (seen.size() >= MOST_LOGGED || !seen.add(place)) {
            return;
        }
        fault.trace().lines().limit(12).forEach(log::add);
        Warning warning = new Warning(
                "internal-fault", fault.message() + (writeTrace(fault) ? "; " + file + " has the details" : ""));
        warnings = Stream.concat(warnings.stream().skip(warnings.size() < MOST_SHOWN ? 0 : 1), Stream.of(warning))
                .toList();
    }

    /** Returns true if the trace went to the file. A file that has grown large is started again. */
    private boolean writeTrace(Faults.Fault fault) {
        try {
            if (file != null) {
                Files.createDirectories(
                        Objects.requireNonNull(file.toAbsolutePath().getParent()));
                Files.write(
                        file,
                        (Instant.now() + " " + fault.activity() + ": " + fault.trace())
                                .getBytes(StandardCharsets.UTF_8),
                        StandardOpenOption.CREATE,
                        file.toFile().length() > MOST_FILE_BYTES
                                ? StandardOpenOption.TRUNCATE_EXISTING
                                : StandardOpenOption.APPEND);
                return true;
            }
        } catch (IOException unwritable) {
            log.add(String.valueOf(
                    BadInputException.of("the log of faults", unwritable).getMessage()));
        }
        System.err.print(fault.trace());
        return false;
    }
}

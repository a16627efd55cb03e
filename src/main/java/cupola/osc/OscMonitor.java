package cupola.osc;

import cupola.report.Words;
import cupola.workspace.job.EventLog;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/**
 * Counts the OSC messages that were accepted and rejected, and logs the latest of them with the reason for any
 * rejection, so that the user can debug a controller. The listening threads write to it, and any thread may read it.
 */
public final class OscMonitor {
    private static final int LINES = 300;
    private static final int LINE_LENGTH = 200;

    private final EventLog log = new EventLog(LINES);
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong rejected = new AtomicLong();

    public EventLog log() {
        return log;
    }

    public long accepted() {
        return accepted.get();
    }

    /** Returns the count of malformed packets, unknown addresses and messages with wrong arguments. */
    public long rejected() {
        return rejected.get();
    }

    /**
     * Records a message that arrived on a named port. The fault says why it was rejected, or is empty. Bytes that are
     * no message have an empty address.
     */
    void handled(String port, IncomingMessage message, String fault) {
        (fault.isEmpty() ? accepted : rejected).incrementAndGet();
        log.add(() -> {
            String line = message.address() + " "
                    + message.arguments().stream()
                            .limit(12)
                            .map(String::valueOf)
                            .collect(Collectors.joining(" "));
            String shown = line.substring(0, Math.min(LINE_LENGTH, line.length()));
            return Words.line(port + "  " + (message.address().isEmpty() ? "" : shown + "   ")
                            + (fault.isEmpty() ? "" : "REJECTED: " + fault))
                    .strip();
        });
    }
}

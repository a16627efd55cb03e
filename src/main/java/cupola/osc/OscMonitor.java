package cupola.osc;

import cupola.workspace.job.EventLog;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Counts what arrives, and keeps the latest of it. Any thread. */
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

    /** Malformed packets, unknown addresses and wrong arguments. */
    public long rejected() {
        return rejected.get();
    }

    void handled(String port, IncomingMessage message, String fault) {
        (fault.isEmpty() ? accepted : rejected).incrementAndGet();
        log.add(() -> {
            String line = message.address() + " "
                    + message.arguments().stream()
                            .limit(12)
                            .map(String::valueOf)
                            .collect(Collectors.joining(" "));
            return port + "  " + line.substring(0, Math.min(LINE_LENGTH, line.length()))
                    + (fault.isEmpty() ? "" : "   REJECTED: " + fault);
        });
    }

    void malformed(String port, int bytes) {
        rejected.incrementAndGet();
        log.add(() -> port + "  REJECTED: " + bytes + " bytes that are not OSC");
    }
}

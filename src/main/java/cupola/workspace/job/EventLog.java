package cupola.workspace.job;

import cupola.report.Words;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A bounded log of time-stamped lines for the user to read. When it is full, the oldest line is dropped. It locks and
 * allocates, so any thread but the audio thread may use it.
 */
public final class EventLog {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private final int capacity;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long version;

    /** One line and its wall-clock time. The text is built only when somebody reads the log. */
    private record Entry(long millis, Supplier<String> text) {}

    public EventLog(int capacity) {
        this.capacity = capacity;
    }

    public void add(String line) {
        add(() -> line);
    }

    /** Adds a line whose text is built later, on the reader's thread, which keeps frequent logging cheap. */
    public synchronized void add(Supplier<String> line) {
        if (entries.size() == capacity) {
            entries.removeFirst();
        }
        entries.addLast(new Entry(System.currentTimeMillis(), line));
        version++;
    }

    public synchronized void clear() {
        entries.clear();
        version++;
    }

    /** Returns a number that changes whenever the lines do, so that a view can tell when to refresh. */
    public synchronized long version() {
        return version;
    }

    /** Returns the lines, oldest first, each after its local time. */
    public List<String> lines() {
        List<Entry> copy;
        synchronized (this) {
            copy = List.copyOf(entries);
        }
        return copy.stream()
                .map(entry -> TIME.format(Instant.ofEpochMilli(entry.millis()).atZone(ZoneId.systemDefault())) + "  "
                        + Words.line(entry.text().get()))
                .toList();
    }
}

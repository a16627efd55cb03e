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

/** The latest lines of what happened. Any thread but the audio thread. */
public final class EventLog {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private final int capacity;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long version;

    /** Its text is made only if someone looks. */
    private record Entry(long millis, Supplier<String> text) {}

    public EventLog(int capacity) {
        this.capacity = capacity;
    }

    public void add(String line) {
        add(() -> line);
    }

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

    /** Changes whenever the lines do. */
    public synchronized long version() {
        return version;
    }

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

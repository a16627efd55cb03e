package cupola.workspace.show;

import cupola.format.FileStamp;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.store.EntryLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The piece of a concert that GO will start, which is read in the background once it is chosen. Each choice gets
 * a new instance, so a reading that ends late changes nothing.
 */
final class NextPiece {
    private static final long CHECK_NANOS = 1_000_000_000;

    final int id;
    final PieceRequest request;
    final double fromSeconds;

    /** True if the user chose it out of turn, so that it waits for GO however it usually starts. */
    final boolean byHand;

    private volatile EntryLoader.@Nullable Loaded loaded;
    private volatile String failure = "";
    private volatile boolean outdated;
    private volatile boolean dropped;
    private boolean started;

    NextPiece(Entry entry, double fromSeconds, boolean byHand) {
        id = entry.id();
        request = entry.request();
        this.fromSeconds = fromSeconds;
        this.byHand = byHand;
    }

    /**
     * Begins the reading, unless that has been done. It is not done at once, since starting a thread would delay GO.
     */
    void start(Concert concert, ConcertRun run) {
        Entry entry = concert.entry(id);
        if (!started && entry != null) {
            started = true;
            Faults.start("cupola-next", () -> readAndWatch(concert, entry, run));
        }
    }

    /** Returns the piece, or null until it has been read. */
    EntryLoader.@Nullable Loaded loaded() {
        return loaded;
    }

    /** Returns why it could not be read, or an empty string. */
    String failure() {
        return failure;
    }

    /** Returns true if its files have changed since they were read, as they may while a piece waits for an hour. */
    boolean isOutdated() {
        return outdated;
    }

    /** Ends the watching of its files. */
    void drop() {
        dropped = true;
    }

    private void readAndWatch(Concert concert, Entry entry, ConcertRun run) {
        try {
            FileStamp project = FileStamp.of(request.file());
            EntryLoader.Loaded read = EntryLoader.load(concert, entry, run.flags());
            Map<Path, FileStamp> stamps =
                    new HashMap<>(read.slot().piece().media().stamps());
            stamps.put(request.file(), project);
            loaded = read;
            while (!dropped && !outdated) {
                LockSupport.parkNanos(CHECK_NANOS);
                outdated = stamps.entrySet().stream()
                        .anyMatch(one -> !one.getValue().matches(one.getKey())
                                && !one.getValue().isMissing());
            }
        } catch (BadInputException fault) {
            failure = String.valueOf(fault.getMessage());
        } catch (RuntimeException | OutOfMemoryError fault) {
            Faults.report("Reading " + entry.name(), fault);
            failure = "it could not be read: " + fault;
        }
    }
}

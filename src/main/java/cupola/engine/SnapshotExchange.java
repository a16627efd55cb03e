package cupola.engine;

import cupola.mix.Snapshot;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A triple buffer from the audio thread to one reader. Levels that were not read are carried into the next. */
final class SnapshotExchange {
    private static final int UNREAD = 4;
    private static final int INDEX = 3;

    private final Snapshot[] buffers = {new Snapshot(), new Snapshot(), new Snapshot()};
    private final Snapshot carried = new Snapshot();
    private final AtomicInteger middle = new AtomicInteger(1);
    private int back;
    private int front = 2;

    /** Audio thread. If the reader comes in between, it sees a peak twice; it never misses one. */
    void publish(Snapshot latest) {
        if ((middle.get() & UNREAD) == 0) {
            carried.clearLevels();
        }
        carried.absorb(latest);
        buffers[back].clearLevels();
        buffers[back].absorb(carried);
        back = middle.getAndSet(back | UNREAD) & INDEX;
    }

    /** The newest snapshot, valid until the next call, or null if there is no new one. One reader at a time. */
    @Nullable Snapshot take() {
        if ((middle.get() & UNREAD) == 0) {
            return null;
        }
        front = middle.getAndSet(front) & INDEX;
        return buffers[front];
    }
}

package cupola.engine;

import cupola.mix.EngineReadout;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A triple buffer from the audio thread to one reader. Levels that were not read are carried into the next. */
final class ReadoutExchange {
    private static final int UNREAD = 4;
    private static final int INDEX_MASK = 3;

    private final EngineReadout[] buffers = {new EngineReadout(), new EngineReadout(), new EngineReadout()};
    private final EngineReadout carried = new EngineReadout();
    private final AtomicInteger middle = new AtomicInteger(1);
    private int back;
    private int front = 2;

    /** Audio thread. If the reader comes in between, it sees a peak twice; it never misses one. */
    void publish(EngineReadout latest) {
        if ((middle.get() & UNREAD) == 0) {
            carried.clearLevels();
        }
        carried.absorb(latest);
        buffers[back].clearLevels();
        buffers[back].absorb(carried);
        back = middle.getAndSet(back | UNREAD) & INDEX_MASK;
    }

    /** The newest snapshot, valid until the next call, or null if there is no new one. One reader at a time. */
    @Nullable
    EngineReadout take() {
        if ((middle.get() & UNREAD) == 0) {
            return null;
        }
        front = middle.getAndSet(front) & INDEX_MASK;
        return buffers[front];
    }
}

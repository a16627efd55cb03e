package cupola.engine;

import cupola.mix.EngineReadout;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free triple buffer that carries readouts from the audio thread to one reader. Levels that were not read are
 * carried into the next readout, so a slow reader misses no peak.
 */
final class ReadoutExchange {
    /** A flag in {@link #middle}, set while that buffer has not been taken. */
    private static final int UNREAD = 4;

    private static final int INDEX_MASK = 3;

    private final EngineReadout[] buffers = {new EngineReadout(), new EngineReadout(), new EngineReadout()};

    /** The latest readout, with all the levels since the reader last took one. */
    private final EngineReadout carried = new EngineReadout();

    /** The index of the buffer that neither side holds. The writer holds {@code back}, and the reader {@code front}. */
    private final AtomicInteger middle = new AtomicInteger(1);

    private int back;
    private int front = 2;

    /**
     * Offers a copy of a readout to the reader. Only the audio thread calls this. A reader that takes a readout in the
     * middle of this call sees a peak twice, but it never misses one.
     */
    void publish(EngineReadout latest) {
        if ((middle.get() & UNREAD) == 0) {
            carried.clearLevels();
        }
        carried.merge(latest);
        buffers[back].clearLevels();
        buffers[back].merge(carried);
        back = middle.getAndSet(back | UNREAD) & INDEX_MASK;
    }

    /**
     * Returns the newest readout, or null if none has been published since the last call. The result is valid until the
     * next call, so only one thread at a time may be the reader.
     */
    @Nullable
    EngineReadout take() {
        if ((middle.get() & UNREAD) == 0) {
            return null;
        }
        front = middle.getAndSet(front) & INDEX_MASK;
        return buffers[front];
    }
}

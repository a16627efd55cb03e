package cupola.workspace.tap;

import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts an audio thread's callbacks and measures how many bytes that thread allocates, which should be none. The first
 * few callbacks are not measured. The audio thread calls {@link #count}, and one control thread reads the bytes.
 */
public final class AllocationWatch {
    private static final long SETTLING_CALLBACKS = 16;
    private final AtomicLong callbacks = new AtomicLong();
    private volatile @Nullable Thread thread;
    private long baselineBytes = -1;

    /** Counts one callback. Only the audio thread calls it. */
    public void count() {
        thread = Thread.currentThread();
        callbacks.setRelease(callbacks.getPlain() + 1);
    }

    public long callbacks() {
        return callbacks.get();
    }

    /** Starts counting afresh, for use when another audio thread takes over. */
    public void reset() {
        callbacks.set(0);
        baselineBytes = -1;
    }

    /**
     * Returns the bytes that the audio thread has allocated since the baseline, or 0 until there is one. The first call
     * after the settling callbacks takes the baseline. Only one control thread may call it.
     */
    public long bytes() {
        Thread audio = thread;
        if (audio == null || callbacks.get() < SETTLING_CALLBACKS) {
            return 0;
        }
        long bytes = ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
                .getThreadAllocatedBytes(audio.threadId());
        baselineBytes = baselineBytes < 0 ? bytes : baselineBytes;
        return Math.max(0, bytes - baselineBytes);
    }
}

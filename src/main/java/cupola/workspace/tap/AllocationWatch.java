package cupola.workspace.tap;

import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts an audio thread's callbacks, and what it allocates after its first few. */
public final class AllocationWatch {
    private static final long SETTLING_CALLBACKS = 16;
    private final AtomicLong callbacks = new AtomicLong();
    private volatile @Nullable Thread thread;
    private long baselineBytes = -1;

    /** Audio thread. */
    public void count() {
        thread = Thread.currentThread();
        callbacks.setRelease(callbacks.getPlain() + 1);
    }

    public long callbacks() {
        return callbacks.get();
    }

    /** For another audio thread. */
    public void reset() {
        callbacks.set(0);
        baselineBytes = -1;
    }

    /** Since the first call after it settled. One control thread. */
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

package cupola.device;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a native audio callback and the {@link AudioCallback} that renders. It outputs silence until it is
 * opened and after it is closed. It also catches a runtime exception, which would end the JVM if it reached C, and
 * stays silent from then on. A control thread opens and closes it, and the audio thread renders through it.
 */
final class CallbackGate implements AudioCallback {
    private static final long CLOSE_TIMEOUT_NANOS = 1_000_000_000;

    private volatile @Nullable AudioCallback callback;
    /** True while the audio thread may be inside the callback. */
    private volatile boolean inside;

    void open(AudioCallback target) {
        callback = target;
    }

    /** Stops calling the callback, and waits for up to a second until the audio thread has left it. */
    void close() {
        callback = null;
        for (long start = System.nanoTime(); inside && System.nanoTime() - start < CLOSE_TIMEOUT_NANOS; ) {
            LockSupport.parkNanos(100_000);
        }
    }

    @Override
    public void render(float[][] out, int frames) {
        inside = true;
        AudioCallback target = callback;
        try {
            if (target != null) {
                target.render(out, frames);
                return;
            }
        } catch (RuntimeException fault) {
            // The device supervisor sees that callbacks have stopped, reports it and starts a new engine.
            callback = null;
        } finally {
            inside = false;
        }
        for (float[] channel : out) {
            Arrays.fill(channel, 0, frames, 0);
        }
    }
}

package cupola.device;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Stands between a C callback and the renderer: silence until opened, and no exception, which would end the JVM. */
final class CallbackGate implements AudioCallback {
    private static final long CLOSE_TIMEOUT_NANOS = 1_000_000_000;

    private volatile @Nullable AudioCallback callback;
    private volatile boolean inside;

    void open(AudioCallback target) {
        callback = target;
    }

    /** Returns once the renderer has been left. */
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
            // The player sees that callbacks have stopped, says so and starts a new engine.
            callback = null;
        } finally {
            inside = false;
        }
        for (float[] channel : out) {
            Arrays.fill(channel, 0, frames, 0);
        }
    }
}

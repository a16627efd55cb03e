package cupola.device.driver;

import cupola.device.AudioCallback;
import cupola.report.Faults;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a device's audio thread and the {@link AudioCallback} that renders. It outputs silence until it is
 * opened and after it is closed. It also catches whatever the callback throws, which would end the JVM if it reached C,
 * keeps that for a control thread to report, and stays silent from then on. A control thread opens and closes it, and
 * the audio thread renders through it.
 */
public final class CallbackGate implements AudioCallback {
    private static final long CLOSE_TIMEOUT_NANOS = 1_000_000_000;
    /** When the callback stops, each channel's last sample falls to zero over this many frames, to avoid a click. */
    private static final int FALL_FRAMES = 128;

    private final float[] lastSamples;
    private final AtomicBoolean reported = new AtomicBoolean();
    private volatile @Nullable AudioCallback callback;
    private volatile @Nullable Throwable thrown;
    /** True while the audio thread may be inside the callback. */
    private volatile boolean inside;

    private int fallFramesLeft;

    public CallbackGate(int channels) {
        lastSamples = new float[channels];
    }

    public void open(AudioCallback target) {
        callback = target;
    }

    public boolean isOpen() {
        return callback != null;
    }

    /** Stops calling the callback, and waits for up to a second until the audio thread has left it. */
    public void close() {
        callback = null;
        for (long start = System.nanoTime(); inside && System.nanoTime() - start < CLOSE_TIMEOUT_NANOS; ) {
            LockSupport.parkNanos(100_000);
        }
        reportOnce();
    }

    /** Stops calling the callback because the audio thread has thrown something. It does not allocate. */
    public void fail(Throwable cause) {
        callback = null;
        thrown = cause;
    }

    public boolean hasFailed() {
        return thrown != null;
    }

    /**
     * Returns what the audio thread has thrown, in words, or an empty string. The first call that finds something also
     * reports it to {@link Faults}, so only control threads call it.
     */
    public String fault() {
        Throwable cause = thrown;
        reportOnce();
        return cause == null ? "" : "rendering met an internal fault: " + cause;
    }

    @Override
    public void render(float[][] out, int frames) {
        inside = true;
        AudioCallback target = callback;
        try {
            if (target != null) {
                target.render(out, frames);
                for (int channel = 0; channel < out.length && frames > 0; channel++) {
                    lastSamples[channel] = out[channel][frames - 1];
                }
                fallFramesLeft = FALL_FRAMES;
                return;
            }
        } catch (Throwable cause) {
            fail(cause);
        } finally {
            inside = false;
        }
        int falling = Math.min(frames, fallFramesLeft);
        for (int channel = 0; channel < out.length; channel++) {
            for (int i = 0; i < falling; i++) {
                out[channel][i] = lastSamples[channel] * (fallFramesLeft - 1 - i) / FALL_FRAMES;
            }
            Arrays.fill(out[channel], falling, frames, 0);
        }
        fallFramesLeft -= falling;
    }

    private void reportOnce() {
        Throwable cause = thrown;
        if (cause != null && !reported.getAndSet(true)) {
            Faults.report("Rendering the audio", cause);
        }
    }
}

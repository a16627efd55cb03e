package cupola.device;

import cupola.report.Faults;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The base of the outputs that have no native callback, and so run an audio thread of their own, {@code cupola-audio}.
 * The thread renders a buffer and hands it to {@link #deliver}, until the output is closed or a fault is set.
 */
abstract class ThreadedOutput implements Output {
    final DeviceInfo info;
    final int frames;
    final AtomicLong xruns = new AtomicLong();
    volatile String fault = "";
    private final CallbackGate gate;
    private final AtomicBoolean closed = new AtomicBoolean();
    private @Nullable Thread thread;

    ThreadedOutput(DeviceInfo info, int frames) {
        this.info = info;
        this.frames = frames;
        gate = new CallbackGate(info.channels());
    }

    /** Hands a buffer to the device, and blocks until the next one is due. Only the audio thread calls it. */
    abstract void deliver(float[][] samples);

    /** Frees the device, after the audio thread has ended. It is called once. */
    void release() {}

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public int bufferSize() {
        return frames;
    }

    @Override
    public void start(AudioCallback callback) {
        float[][] samples = new float[info.channels()][frames];
        gate.open(callback);
        thread = Faults.start("cupola-audio", () -> {
            try {
                while (!closed.get() && fault.isEmpty()) {
                    gate.render(samples, frames);
                    deliver(samples);
                }
            } catch (Throwable cause) {
                gate.fail(cause);
            }
        });
    }

    @Override
    public String fault() {
        return gate.hasFailed() ? gate.fault() : fault;
    }

    @Override
    public boolean hasCallbackFailed() {
        return gate.hasFailed();
    }

    @Override
    public long xruns() {
        return xruns.get();
    }

    @Override
    public final void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try {
            if (thread != null) {
                thread.join(2000);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        gate.close();
        release();
    }
}

package cupola.device;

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
    private volatile boolean closed;
    private @Nullable Thread thread;

    ThreadedOutput(DeviceInfo info, int frames) {
        this.info = info;
        this.frames = frames;
    }

    /** Hands a buffer to the device, and blocks until the next one is due. Only the audio thread calls it. */
    abstract void deliver(float[][] samples);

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
        thread = Thread.ofPlatform().name("cupola-audio").daemon().start(() -> {
            while (!closed && fault.isEmpty()) {
                callback.render(samples, frames);
                deliver(samples);
            }
        });
    }

    @Override
    public String fault() {
        return fault;
    }

    @Override
    public long xruns() {
        return xruns.get();
    }

    @Override
    public void close() {
        closed = true;
        try {
            if (thread != null) {
                thread.join(2000);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

package cupola.device;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** An output whose audio thread is our own. */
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

    /** Hands a buffer to the device, and waits until the next is due. Audio thread. */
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

package cupola.device.driver;

import cupola.device.AudioCallback;
import cupola.device.DeviceInfo;
import cupola.report.BadInputException;
import cupola.report.Faults;
import org.jspecify.annotations.Nullable;

/**
 * The base of the outputs that have no native callback, and so run an audio thread of their own, {@code cupola-audio}.
 * The thread renders a buffer and hands it to {@link #deliver}, until the output is closed or a fault is set.
 */
public abstract class ThreadedOutput extends GatedOutput {
    private static final int END_MILLIS = 2000;

    protected final DeviceInfo info;
    protected final int frames;
    protected volatile String fault = "";
    private @Nullable Thread thread;

    protected ThreadedOutput(DeviceInfo info, int frames) {
        super(info.channels(), 0, frames);
        this.info = info;
        this.frames = frames;
    }

    /** Hands the samples to the device, and blocks until the next ones are due. Only the audio thread calls it. */
    protected abstract void deliver();

    /** Prepares the audio thread, on that thread and before anything is rendered. */
    protected void enterThread() {}

    /** Undoes {@link #enterThread}, as the audio thread ends. */
    protected void leaveThread() {}

    /** Frees the device, after the audio thread has ended. It is called once. */
    protected void free() {}

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public int bufferSize() {
        return frames;
    }

    @Override
    public void start(AudioCallback callback) throws BadInputException {
        gate.open(callback);
        thread = Faults.start("cupola-audio", () -> {
            try {
                enterThread();
                while (!isClosed() && fault.isEmpty()) {
                    gate.render(samples, frames);
                    deliver();
                }
                leaveThread();
            } catch (Throwable cause) {
                gate.fail(cause);
            }
        });
    }

    @Override
    protected String deviceFault() {
        return fault;
    }

    @Override
    protected final void release() {
        Thread running = thread;
        if (running != null) {
            Patience.await(END_MILLIS, () -> !running.isAlive());
        }
        free();
    }
}

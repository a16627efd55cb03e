package cupola.device;

import cupola.report.Limits;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * An output that plays nothing, but calls the audio callback in real time by the system's clock. It takes any number of
 * channels at any sample rate, so the engine, the meters and the window work without a sound card.
 */
final class SilentOutput extends ThreadedOutput {
    /** After a stall longer than this, such as a suspend, the clock restarts instead of hurrying to catch up. */
    private static final long STALL_NANOS = 250_000_000;

    /** The length of one buffer, in nanoseconds. */
    private final long period;
    /** The {@link System#nanoTime} at which the next buffer is due, or 0 before the first. */
    private long due;

    /** The driver of the silent back end, whose one device can always be opened. */
    static final class SilentDriver implements Driver {
        @Override
        public List<DeviceInfo> devices() {
            return List.of(new DeviceInfo(Backend.SILENT, "silent", Limits.OUTPUTS, DeviceInfo.USUAL_RATES, 0));
        }

        @Override
        public Output open(DeviceRequest request, Ports ports, int rate) {
            return new SilentOutput(
                    new DeviceInfo(Backend.SILENT, "silent", ports.outputs(), List.of(rate), 0),
                    request.bufferSize(),
                    rate);
        }
    }

    private SilentOutput(DeviceInfo info, int frames, int rate) {
        super(info, frames);
        period = frames * 1_000_000_000L / rate;
    }

    @Override
    void deliver(float[][] samples) {
        long now = System.nanoTime();
        due = (due == 0 || now - due > STALL_NANOS ? now : due) + period;
        for (; now - due < 0; now = System.nanoTime()) {
            LockSupport.parkNanos(due - now);
        }
    }
}

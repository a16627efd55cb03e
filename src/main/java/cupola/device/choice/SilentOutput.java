package cupola.device.choice;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.Output;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.device.driver.ThreadedOutput;
import cupola.report.Limits;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * An output that plays nothing, but calls the audio callback in real time by the system's clock. It takes any number of
 * channels at any sample rate, so the engine, the meters and the window work without a sound card.
 */
final class SilentOutput extends ThreadedOutput {
    private static final DeviceInfo DEVICE =
            new DeviceInfo(Backend.SILENT, "silent", Limits.OUTPUTS, DeviceInfo.USUAL_RATES, 0);
    /** After a stall longer than this, such as a suspend, the clock restarts instead of hurrying to catch up. */
    private static final long STALL_NANOS = 250_000_000;

    /** The length of one buffer, in nanoseconds. */
    private final long period;
    /** The {@link System#nanoTime} at which the next buffer is due, or 0 before the first. */
    private long due;

    /** The driver of the silent back end, whose one device can always be opened. */
    static final class SilentDriver implements Driver {
        @Override
        public List<DeviceInfo> devices(Consumer<String> problems) {
            return List.of(DEVICE);
        }

        @Override
        public Output open(Opening opening) {
            return SilentOutput.open(
                    opening.ports().outputs(), opening.rate(), opening.request().bufferSize());
        }
    }

    static Output open(int channels, int rate, int frames) {
        return new SilentOutput(DEVICE.opened(channels, rate, 0), frames, rate);
    }

    private SilentOutput(DeviceInfo info, int frames, int rate) {
        super(info, frames);
        period = frames * 1_000_000_000L / rate;
    }

    @Override
    protected void deliver() {
        long now = System.nanoTime();
        due = (due == 0 || now - due > STALL_NANOS ? now : due) + period;
        for (; now - due < 0; now = System.nanoTime()) {
            LockSupport.parkNanos(due - now);
        }
    }
}

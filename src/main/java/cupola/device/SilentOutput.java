package cupola.device;

import cupola.report.Limits;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A real-time clock with any number of channels, and no sound. */
final class SilentOutput extends ThreadedOutput {
    /** After a longer stall, such as a suspend, it does not hurry to catch up. */
    private static final long STALL_NANOS = 250_000_000;

    private final long period;
    private long due;

    /** Its driver. */
    static final class Source implements Driver {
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

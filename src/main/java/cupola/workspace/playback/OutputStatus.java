package cupola.workspace.playback;

import cupola.device.DeviceInfo;
import cupola.report.Warning;
import cupola.report.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the sound is getting out.
 *
 * @param device null until the engine has started, and while the device is lost
 * @param problem why the device is lost, or empty
 * @param slowest the share of the period within which 99.9% of callbacks ended
 * @param allocatedBytes on the audio thread, since its first few callbacks
 */
public record OutputStatus(
        @Nullable DeviceInfo device,
        int bufferSize,
        String problem,
        long xruns,
        double slowest,
        long allocatedBytes,
        long unusableSamples,
        List<Warning> warnings) {
    static final OutputStatus STARTING = new OutputStatus(null, 0, "", 0, 0, 0, 0, List.of());

    public boolean isStarting() {
        return device == null && problem.isEmpty();
    }

    /** The device in a few words. */
    public String summary() {
        if (device == null) {
            return isStarting() ? "Starting" : "No device";
        }
        return Words.format(
                "%s, %s, %s kHz, %d frames",
                device.title(),
                Words.count(device.channels(), "channel"),
                Words.number(device.rates().getFirst() / 1000.0),
                bufferSize);
    }
}

package cupola.workspace.playback;

import cupola.device.DeviceInfo;
import cupola.report.Warning;
import cupola.report.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable report on the sound device and the health of playback, for the window and the command line to show.
 *
 * @param device the open device, or null until the engine has started and while the device is lost
 * @param bufferSize the frames in each callback
 * @param problem why the device is lost, or empty
 * @param p999Load the fraction of the buffer period within which 99.9% of the callbacks ended
 * @param allocatedBytes the bytes allocated on the audio thread since its first few callbacks
 * @param unusableSamples how many samples of the piece's audio were not finite, and so were silenced
 */
public record OutputStatus(
        @Nullable DeviceInfo device,
        int bufferSize,
        String problem,
        long xruns,
        double p999Load,
        long allocatedBytes,
        long unusableSamples,
        List<Warning> warnings) {
    static final OutputStatus STARTING = new OutputStatus(null, 0, "", 0, 0, 0, 0, List.of());

    public boolean isStarting() {
        return device == null && problem.isEmpty();
    }

    /** Returns a short description of the device for the user, or says that there is none yet. */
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

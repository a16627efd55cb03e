package cupola.workspace.playback;

import cupola.device.DeviceInfo;
import cupola.report.Warning;
import cupola.report.Words;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable report on the sound device and the health of playback, for the window and the command line to show.
 *
 * @param device the open device, or null until the engine has started and while the device is lost
 * @param bufferSize the frames in each callback
 * @param problem why the device is lost or the engine has stopped, or empty
 * @param p999Load the fraction of the buffer period within which 99.9% of the callbacks ended
 * @param allocatedBytes the bytes allocated on the audio thread since its first few callbacks
 * @param unusableSamples how many samples of the piece's audio were not finite, and so were silenced
 * @param isFallback true if the device is the silent clock only because no sound device has been found yet
 * @param hasFailed true if the engine cannot go on, for the reason in {@code problem}, until it is restarted or the
 *     set-up changes
 * @param refusal why an earlier set-up is played in place of the user's, or empty
 * @param reopenings how often a device was closed to be opened again, because it failed or stopped asking for audio
 * @param hasPlayedGap true if the silence of a lost file has ever been played
 * @param lostFiles the files of the piece that have failed, vanished or changed since it was last read
 */
public record OutputStatus(
        @Nullable DeviceInfo device,
        int bufferSize,
        String problem,
        long xruns,
        double p999Load,
        long allocatedBytes,
        long unusableSamples,
        List<Warning> warnings,
        boolean isFallback,
        boolean hasFailed,
        String refusal,
        int reopenings,
        boolean hasPlayedGap,
        List<Path> lostFiles) {
    static final OutputStatus STARTING =
            new OutputStatus(null, 0, "", 0, 0, 0, 0, List.of(), false, false, "", 0, false, List.of());

    /** Returns true if the device that the user asked for is playing, as opposed to a silent substitute or none. */
    public boolean hasWantedDevice() {
        return device != null && !isFallback;
    }

    public boolean isStarting() {
        return device == null && problem.isEmpty();
    }

    /** Returns a short description of the device for the user, or says that there is none yet. */
    public String summary() {
        if (hasFailed) {
            return "The engine has stopped";
        } else if (device == null) {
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

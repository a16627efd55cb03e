package cupola.workspace.playback;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.Devices;
import cupola.device.Output;
import cupola.report.BadInputException;
import cupola.workspace.setup.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Opens the output that a set-up asks for. Once a sound device has played, the same request finds only that device, so
 * that a lost one is never replaced by another. Only the workspace's control thread uses it.
 */
final class DeviceOpener {
    private @Nullable DeviceRequest lastRequest;
    /** The user's request, narrowed to the first device that it opened. */
    private DeviceRequest pinned = DeviceRequest.AUTOMATIC;

    Output open(Setup setup) throws BadInputException {
        if (!setup.device().equals(lastRequest)) {
            lastRequest = setup.device();
            pinned = lastRequest;
        }
        Output output = Devices.open(pinned, setup.ports(), setup.sampleRate());
        int roomOutputs = setup.room().routing().width();
        if (output.info().channels() > roomOutputs && output.info().channels() < setup.channels()) {
            // The device lacks the headphones' outputs, so those between them and the speakers are not needed either.
            output.close();
            return Devices.open(pinned, setup.ports().withOutputs(roomOutputs), setup.sampleRate());
        }
        return output;
    }

    /** Opens the silent clock with the outputs and the rate that a set-up asks for. */
    Output openSilent(Setup setup) throws BadInputException {
        return Devices.open(setup.device().on(Backend.SILENT, ""), setup.ports(), setup.sampleRate());
    }

    /** Narrows the request to a device that has started. */
    void pin(DeviceInfo device) {
        if (device.backend() != Backend.SILENT) {
            // An empty name for the default device stays empty, because a driver may be less cautious with a device
            // that was asked for by name.
            pinned = pinned.on(
                    device.backend(),
                    pinned.name().isEmpty() && device.name().contains("default") ? "" : device.name());
        }
    }
}

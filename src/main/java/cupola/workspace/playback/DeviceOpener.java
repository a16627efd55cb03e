package cupola.workspace.playback;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.Output;
import cupola.device.choice.CardKeeper;
import cupola.device.choice.Devices;
import cupola.mix.Parameter;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Opens the output that a set-up asks for, through a {@link CardKeeper}, so that a lost card is never replaced by
 * another. Only the workspace's control thread uses it.
 */
final class DeviceOpener {
    private final CardKeeper keeper = new CardKeeper();
    /** The outputs that were last wanted. */
    private int wanted;

    Output open(Setup setup) throws BadInputException {
        int roomOutputs = Math.min(setup.soundChannels(), setup.room().routing().width());
        if (roomOutputs > wanted && !setup.transport().playing()) {
            // A larger room may need another card, but the sound never moves while it plays.
            keeper.releaseIfSmallerThan(roomOutputs);
        }
        wanted = roomOutputs;
        DeviceRequest request = setup.device();
        if (request.isAutomatic() && setup.mix().isOn(Parameter.FOLLOW_JACK) && Devices.isJackPipeWires()) {
            request = request.on(Backend.JACK, "");
        }
        Output output = keeper.open(request, setup.ports(), setup.sampleRate());
        int channels = output.info().channels();
        int useful = IntStream.of(setup.soundChannels(), setup.timecode().output() + 1)
                .filter(count -> count <= channels)
                .reduce(roomOutputs, Math::max);
        if (channels > useful && channels < setup.channels()) {
            // It lacks the headphones' outputs or the timecode's, so those on the way there are not needed either.
            output.close();
            return keeper.open(request, setup.ports().withOutputs(useful), setup.sampleRate());
        }
        return output;
    }

    /** Opens the silent clock with the outputs and the rate that a set-up asks for. */
    Output openSilent(Setup setup) {
        return CardKeeper.openSilent(setup.device(), setup.ports(), setup.sampleRate());
    }

    /** Keeps to a device that has started, unless it is the silent clock. */
    void pin(DeviceInfo device) {
        if (device.backend() != Backend.SILENT) {
            keeper.keep();
        }
    }

    /** Returns what the user should know about how the card and its inputs were chosen. */
    List<Warning> warnings() {
        return keeper.warnings();
    }
}

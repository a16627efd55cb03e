package cupola.device;

import cupola.report.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Lists and opens devices on every back end. */
public final class Devices {
    private Devices() {}

    /** Every device; {@code unavailable} is told why a back end has none. */
    public static List<DeviceInfo> listAll(Consumer<String> unavailable) {
        List<DeviceInfo> devices = new ArrayList<>();
        for (Backend backend : Backend.values()) {
            try {
                devices.addAll(driver(backend).devices());
            } catch (BadInputException fault) {
                unavailable.accept(String.valueOf(fault.getMessage()));
            }
        }
        return devices;
    }

    /**
     * Opens the ports, or as many as the device has. An automatic request ends at the silent clock if
     * nothing else works; any other request fails instead.
     */
    public static Output open(DeviceRequest request, Ports ports, int rate) throws BadInputException {
        if (request.backend() != null) {
            return driver(request.backend()).open(request, ports, rate);
        }
        for (Backend backend : Backend.values()) {
            boolean found = request.name().isEmpty();
            try {
                found = found || driver(backend).devices().stream().anyMatch(one -> isCalled(one, request.name()));
                if (found) {
                    return driver(backend).open(request, ports, rate);
                }
            } catch (BadInputException unusable) {
                if (found && !request.isAutomatic()) {
                    throw unusable;
                }
            }
        }
        throw missing(request.name());
    }

    /** Upstream names a PortAudio device without its host API, so that matches too. */
    static boolean isCalled(DeviceInfo device, String name) {
        return device.name().equals(name)
                || (device.backend() == Backend.PORTAUDIO && device.name().startsWith(name + " ("));
    }

    static BadInputException missing(String name) {
        return new BadInputException(name, "no output device has this name; \"cupola devices\" lists them");
    }

    private static Driver driver(Backend backend) throws BadInputException {
        if (backend == Backend.PORTAUDIO || backend == Backend.JAVASOUND) {
            JackOutput.awaitOrphans();
        }
        return switch (backend) {
            case JACK -> new JackDriver();
            case PORTAUDIO -> new PortAudioDriver();
            case JAVASOUND -> new JavaSoundDriver();
            case SILENT -> new SilentOutput.Source();
        };
    }
}

package cupola.device;

import cupola.report.BadInputException;
import cupola.report.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Lists and opens output devices on every {@link Backend}. Both can block while a sound system answers, so they are for
 * control threads.
 */
public final class Devices {
    private Devices() {}

    /**
     * Returns the devices of all back ends. For each back end that has none, {@code unavailable} is given the reason.
     */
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
     * Opens a device, without starting it. It may have fewer ports or another sample rate than were asked for, so check
     * {@link Output#info}. An automatic request falls back to the silent clock if nothing else works; any other request
     * fails instead.
     */
    public static Output open(DeviceRequest request, Ports ports, int rate) throws BadInputException {
        if (request.backend() != null) {
            return openOn(request.backend(), request, ports, rate);
        }
        for (Backend backend : Backend.values()) {
            boolean found = request.name().isEmpty();
            try {
                found = found || driver(backend).devices().stream().anyMatch(one -> hasName(one, request.name()));
                if (found) {
                    return openOn(backend, request, ports, rate);
                }
            } catch (BadInputException unusable) {
                if (found && !request.isAutomatic()) {
                    throw unusable;
                }
            }
        }
        throw missing(request.name());
    }

    /**
     * Returns true if a device has this name. The upstream renderer names a PortAudio device without the host API that
     * follows in brackets, so that form matches too.
     */
    static boolean hasName(DeviceInfo device, String name) {
        return device.name().equals(name)
                || (device.backend() == Backend.PORTAUDIO && device.name().startsWith(name + " ("));
    }

    static BadInputException missing(String name) {
        return new BadInputException(name, "no output device has this name; \"cupola devices\" lists them");
    }

    /** Opens a device of one back end. A driver that breaks is reported, and counts as having no usable device. */
    private static Output openOn(Backend backend, DeviceRequest request, Ports ports, int rate)
            throws BadInputException {
        try {
            return driver(backend).open(request, ports, rate);
        } catch (RuntimeException | LinkageError fault) {
            Faults.report("Opening " + backend.title(), fault);
            throw new BadInputException(backend.title(), "it cannot be opened: " + fault);
        }
    }

    private static Driver driver(Backend backend) throws BadInputException {
        if (backend == Backend.PORTAUDIO || backend == Backend.JAVASOUND) {
            JackOutput.awaitOrphans();
        }
        return switch (backend) {
            case JACK -> new JackDriver();
            case PORTAUDIO -> new PortAudioDriver();
            case JAVASOUND -> new JavaSoundDriver();
            case SILENT -> new SilentOutput.SilentDriver();
        };
    }
}

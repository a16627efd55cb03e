package cupola.device.choice;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.asio.AsioDriver;
import cupola.device.coreaudio.CoreAudioDriver;
import cupola.device.driver.Driver;
import cupola.device.jack.JackDriver;
import cupola.device.javasound.JavaSoundDriver;
import cupola.device.pipewire.PipeWireDriver;
import cupola.device.portaudio.PortAudioDriver;
import cupola.device.wasapi.WasapiDriver;
import cupola.report.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Lists the devices of every {@link Backend}, afresh at each call. That can block while a sound system answers, so it
 * is for control threads. A {@link CardKeeper} opens them.
 */
public final class Devices {
    private Devices() {}

    /**
     * Returns the devices of all back ends, including those that have only inputs. For each back end that has none, and
     * for each device that is known but unusable, {@code unavailable} is given the reason.
     */
    public static List<DeviceInfo> listAll(Consumer<String> unavailable) {
        Drivers drivers = Devices::driver;
        List<DeviceInfo> devices = new ArrayList<>();
        for (Backend backend : Backend.values()) {
            try {
                devices.addAll(drivers.use(backend, driver -> {
                    List<DeviceInfo> found = driver.devices(unavailable);
                    if (!driver.whyOnlyByName().isEmpty()) {
                        unavailable.accept(backend.title() + ": " + driver.whyOnlyByName());
                    }
                    return found;
                }));
            } catch (BadInputException fault) {
                unavailable.accept(String.valueOf(fault.getMessage()));
            }
        }
        return devices;
    }

    /** Shows the settings window of a card's driver, and returns without waiting for the user to close it. */
    public static void showControlPanel(DeviceInfo card) throws BadInputException {
        driver(card.backend()).showControlPanel(card);
    }

    /** Returns true if the JACK library is PipeWire's, through which alone PipeWire's transport can be followed. */
    public static boolean isJackPipeWires() {
        return JackDriver.isPipeWires();
    }

    static Driver driver(Backend backend) throws BadInputException {
        if (backend == Backend.PORTAUDIO || backend == Backend.JAVASOUND) {
            JackDriver.awaitOrphans();
        }
        return switch (backend) {
            case JACK -> new JackDriver();
            case PIPEWIRE -> new PipeWireDriver();
            case ASIO -> new AsioDriver();
            case WASAPI -> new WasapiDriver();
            case COREAUDIO -> new CoreAudioDriver();
            case PORTAUDIO -> new PortAudioDriver();
            case JAVASOUND -> new JavaSoundDriver();
            case SILENT -> new SilentOutput.SilentDriver();
        };
    }
}

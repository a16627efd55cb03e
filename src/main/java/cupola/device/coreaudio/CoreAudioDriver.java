package cupola.device.coreaudio;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.Output;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.report.BadInputException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The driver for Core Audio. A device's id is its UID, which survives replugging and restarting. */
public final class CoreAudioDriver implements Driver {
    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        CoreAudio system = CoreAudio.get();
        List<DeviceInfo> devices = present(system)
                .mapToObj(device -> describe(system, device))
                .filter(device -> !device.id().isEmpty() && device.channels() + device.inputs() > 0)
                .toList();
        if (devices.stream().noneMatch(DeviceInfo::isOutput)) {
            throw new BadInputException(Backend.COREAUDIO.title(), "there is no output device");
        }
        return devices;
    }

    @Override
    public String whyOnlyByName() {
        return "it has not yet been tried on a Mac, so it is used only with --backend coreaudio";
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        CoreAudio system = CoreAudio.get();
        int device = present(system)
                .filter(one -> system.text(one, "uid ").equals(opening.card().id()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(opening.card().title(), "it is gone"));
        return CoreAudioOutput.open(system, device, opening);
    }

    private static IntStream present(CoreAudio system) {
        return Arrays.stream(system.integers(CoreAudio.SYSTEM, "dev#", CoreAudio.GLOBAL))
                .filter(device -> system.integer(device, "livn", CoreAudio.GLOBAL) != 0);
    }

    private static DeviceInfo describe(CoreAudio system, int device) {
        Set<Trait> traits = new HashSet<>();
        if (system.integer(CoreAudio.SYSTEM, "dOut", CoreAudio.GLOBAL) == device) {
            traits.add(Trait.DEFAULT_OUTPUT);
        }
        if (system.integer(CoreAudio.SYSTEM, "dIn ", CoreAudio.GLOBAL) == device) {
            traits.add(Trait.DEFAULT_INPUT);
        }
        double[] ranges = system.doubles(device, "nsr#");
        List<Integer> rates = DeviceInfo.USUAL_RATES.stream()
                .filter(rate -> IntStream.range(0, ranges.length / 2)
                        .anyMatch(i -> ranges[2 * i] <= rate && rate <= ranges[2 * i + 1]))
                .toList();
        return new DeviceInfo(
                Backend.COREAUDIO,
                system.text(device, "uid "),
                system.text(device, "lnam"),
                system.channels(device, CoreAudio.OUTPUT),
                system.channels(device, CoreAudio.INPUT),
                rates,
                0,
                "",
                Set.copyOf(traits));
    }
}

package cupola.cli;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.Devices;
import cupola.format.text.JsonOutput;
import cupola.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@code cupola devices}, which lists the devices of every back end and says why a back end is unavailable. */
@Command(name = "devices", description = "List the output devices.")
final class DevicesCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    private final Console console;

    /** What {@code --json} prints. Scripts rely on these names. */
    private record DevicesJson(List<DeviceJson> devices) {}

    private record DeviceJson(
            Backend backend,
            String name,
            int channels,
            List<Integer> sampleRates,
            @Nullable Double latencyMillis) {
        static DeviceJson of(DeviceInfo device) {
            return new DeviceJson(
                    device.backend(),
                    device.name(),
                    device.channels(),
                    device.rates(),
                    device.latency() > 0 ? 1000 * device.latency() : null);
        }
    }

    DevicesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        List<String> unavailable = new ArrayList<>();
        List<DeviceInfo> devices = Devices.listAll(unavailable::add);
        unavailable.forEach(console::note);
        if (json) {
            console.out.print(JsonOutput.write(
                    new DevicesJson(devices.stream().map(DeviceJson::of).toList())));
            return 0;
        }
        String row = "%-10s %-40s %8s %9s  %s";
        console.out.println(Words.format(row, "Back end", "Name", "Channels", "Latency", "Rates (kHz)"));
        devices.forEach(device -> console.out.println(Words.format(
                row,
                Words.of(device.backend()),
                Words.line(device.name()),
                device.channels(),
                device.latencyText(),
                device.ratesText())));
        return 0;
    }
}

package cupola.cli;

import cupola.device.DeviceInfo;
import cupola.device.Devices;
import cupola.format.text.JsonOutput;
import cupola.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cupola devices}. */
@Command(name = "devices", description = "List the output devices.")
final class DevicesCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    private final Console console;

    DevicesCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        List<String> unavailable = new ArrayList<>();
        List<DeviceInfo> devices = Devices.listAll(unavailable::add);
        unavailable.forEach(console::note);
        if (json) {
            console.out.print(JsonOutput.write(JsonOutput.object(
                    "devices",
                    devices.stream()
                            .map(device -> JsonOutput.object(
                                    "backend",
                                    device.backend(),
                                    "name",
                                    device.name(),
                                    "channels",
                                    device.channels(),
                                    "sampleRates",
                                    device.rates(),
                                    "latencyMillis",
                                    device.latency() > 0 ? 1000 * device.latency() : null))
                            .toList())));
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

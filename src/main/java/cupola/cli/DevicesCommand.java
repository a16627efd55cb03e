package cupola.cli;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.choice.Devices;
import cupola.format.text.JsonOutput;
import cupola.midi.MidiDevices;
import cupola.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@code cupola devices}, which lists the devices of every back end and says why a back end is unavailable. */
@Command(name = "devices", description = "List the sound cards and the MIDI devices.")
final class DevicesCommand implements Callable<Integer> {
    private static final String ROW = "%-10s %-40s %8s %9s  %-31s %6s  %s";

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    private final Console console;

    /** What {@code --json} prints. Scripts rely on these names. */
    private record DevicesJson(
            List<DeviceJson> devices, List<DeviceJson> inputDevices, List<String> unavailable, List<String> midi) {}

    private record DeviceJson(
            Backend backend,
            String name,
            int channels,
            List<Integer> sampleRates,
            @Nullable Double latencyMillis,
            String id,
            int inputs) {
        static DeviceJson of(DeviceInfo device) {
            return new DeviceJson(
                    device.backend(),
                    device.name(),
                    device.channels(),
                    device.rates(),
                    device.latency() > 0 ? 1000 * device.latency() : null,
                    device.id(),
                    device.inputs());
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
        List<DeviceInfo> outputs = devices.stream().filter(DeviceInfo::isOutput).toList();
        List<DeviceInfo> inputs =
                devices.stream().filter(device -> !device.isOutput()).toList();
        if (json) {
            console.out.print(JsonOutput.write(new DevicesJson(
                    outputs.stream().map(DeviceJson::of).toList(),
                    inputs.stream().map(DeviceJson::of).toList(),
                    unavailable,
                    MidiDevices.names())));
            return 0;
        }
        console.out.println(
                Words.format(ROW, "Back end", "Name", "Channels", "Latency", "Rates (kHz)", "Inputs", "Id"));
        outputs.forEach(this::print);
        inputs.forEach(this::print);
        MidiDevices.names().forEach(name -> console.out.println(Words.format("%-10s %s", "midi", Words.line(name))));
        return 0;
    }

    private void print(DeviceInfo device) {
        console.out.println(Words.format(
                        ROW,
                        Words.of(device.backend()),
                        Words.line(device.name()),
                        device.channels(),
                        device.latencyText(),
                        device.ratesText(),
                        device.inputs(),
                        device.id().equals(device.name()) ? "" : Words.line(device.id()))
                .stripTrailing());
    }
}

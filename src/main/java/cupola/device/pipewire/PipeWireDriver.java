package cupola.device.pipewire;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.Output;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.device.pipewire.Graph.Global;
import cupola.report.BadInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The driver for PipeWire. A device is a sink or a source node. Its id is the node's name, which outlives the numbers
 * that the server gives it, and people see its description. Each listing and each output has a connection of its own.
 */
public final class PipeWireDriver implements Driver {
    private static final Pattern RATE = Pattern.compile("\\b\\d{4,6}\\b");

    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        try (Connection connection = Connection.open()) {
            List<DeviceInfo> devices = devicesIn(connection.graph());
            if (devices.stream().noneMatch(DeviceInfo::isOutput)) {
                problems.accept("PipeWire: its server runs, but has no output device");
            }
            return devices;
        }
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        return PipeWireOutput.open(opening);
    }

    @Override
    public boolean outlivesItsInputs() {
        return true;
    }

    static List<DeviceInfo> devicesIn(Graph graph) {
        List<Integer> rates = Stream.of("clock.rate", "clock.allowed-rates")
                .flatMap(key ->
                        RATE.matcher(graph.settings().getOrDefault(key, "")).results())
                .map(rate -> Integer.parseInt(rate.group()))
                .distinct()
                .sorted()
                .toList();
        return graph.nodes().stream()
                .filter(node -> node.plays() || node.captures())
                .map(node -> describe(graph, node, rates))
                .filter(device -> device.channels() + device.inputs() > 0)
                .toList();
    }

    private static DeviceInfo describe(Graph graph, Global node, List<Integer> rates) {
        String id = node.get("node.name");
        Set<Trait> traits = new HashSet<>();
        if (isDefault(graph, "default.audio.sink", id)) {
            traits.add(Trait.DEFAULT_OUTPUT);
        }
        if (isDefault(graph, "default.audio.source", id)) {
            traits.add(Trait.DEFAULT_INPUT);
        }
        return new DeviceInfo(
                Backend.PIPEWIRE,
                id,
                node.get("node.description").isEmpty() ? id : node.get("node.description"),
                node.plays() ? graph.ports(node.id(), "in").size() : 0,
                node.captures() ? graph.ports(node.id(), "out").size() : 0,
                rates,
                0,
                node.get("device.id"),
                Set.copyOf(traits));
    }

    /** Returns true if a setting, which is JSON such as <code>{"name": "card"}</code>, names a node. */
    private static boolean isDefault(Graph graph, String key, String node) {
        return graph.settings().getOrDefault(key, "").contains('"' + node + '"');
    }
}

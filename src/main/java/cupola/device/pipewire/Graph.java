package cupola.device.pipewire;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The nodes, ports and links of a PipeWire server at one moment. It is immutable.
 *
 * @param settings the server's metadata, such as {@code default.audio.sink} and {@code clock.rate}
 */
record Graph(List<Global> globals, Map<String, String> settings) {
    static final String NODE = "PipeWire:Interface:Node";
    static final String PORT = "PipeWire:Interface:Port";
    static final String LINK = "PipeWire:Interface:Link";
    static final String AUDIO = "32 bit float mono audio";

    /** An object of the server's. Its id is given to another once it has gone. */
    record Global(int id, String type, Map<String, String> properties) {
        String get(String key) {
            return properties.getOrDefault(key, "");
        }

        /** Returns a property that is a whole number, or -1. */
        int number(String key) {
            return get(key).matches("\\d{1,9}") ? Integer.parseInt(get(key)) : -1;
        }

        /** Returns true for a card's outputs. The dummy that stands in while there is no card leads nowhere. */
        boolean plays() {
            return get("media.class").matches("Audio/(Sink|Duplex)")
                    && !get("node.name").equals("auto_null");
        }

        boolean captures() {
            return get("media.class").matches("Audio/(Source|Source/Virtual|Duplex)");
        }
    }

    /** A link between two ports, by their ids. */
    record Link(int from, int to) {}

    List<Global> nodes() {
        return ofType(NODE);
    }

    /** Returns the ids of the playback ports of the node with a name, in order; none if it is not there. */
    List<Integer> playback(String name) {
        Global node = node(name);
        return node == null || !node.plays() ? List.of() : ports(node.id(), "in");
    }

    /** Returns the ids of the capture ports of the node with a name. A sink's output ports are only its monitors. */
    List<Integer> capture(String name) {
        Global node = node(name);
        return node == null || !node.captures() ? List.of() : ports(node.id(), "out");
    }

    /** Returns the ids of a node's audio ports in the order of their numbers. By name, AUX10 would precede AUX2. */
    List<Integer> ports(int node, String direction) {
        String owner = String.valueOf(node);
        return ofType(PORT).stream()
                .filter(port -> port.get("node.id").equals(owner))
                .filter(port -> port.get("port.direction").equals(direction)
                        && port.get("format.dsp").equals(AUDIO))
                .sorted(Comparator.comparingInt(port -> port.number("port.id")))
                .map(Global::id)
                .toList();
    }

    Set<Link> links() {
        return ofType(LINK).stream()
                .map(link -> new Link(link.number("link.output.port"), link.number("link.input.port")))
                .collect(Collectors.toSet());
    }

    private @Nullable Global node(String name) {
        return nodes().stream()
                .filter(node -> node.get("node.name").equals(name) && (node.plays() || node.captures()))
                .findFirst()
                .orElse(null);
    }

    private List<Global> ofType(String type) {
        return globals.stream().filter(global -> global.type().equals(type)).toList();
    }
}

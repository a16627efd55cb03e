package cupola.device.pipewire;

import cupola.device.DeviceInfo;
import cupola.device.driver.Patience;
import cupola.device.pipewire.Graph.Link;
import cupola.report.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Links the ports of Cupola's node to a card, N to N, and watches that they stay so. No session manager touches these
 * links, so the sound can never be moved to another card. One control thread uses it.
 */
final class Wiring {
    private static final int LINK_MILLIS = 5000;

    private final Connection connection;
    private final int node;
    private final DeviceInfo card;
    private final @Nullable DeviceInfo source;

    private List<Link> outputs = List.of();
    private List<Link> inputs = List.of();
    private long seenChanges = -1;
    private String fault = "";
    private volatile String inputProblem = "";

    /** Makes the wiring for a node whose ports are all in the graph. It links nothing yet. */
    Wiring(Connection connection, int node, DeviceInfo card, @Nullable DeviceInfo source) {
        this.connection = connection;
        this.node = node;
        this.card = card;
        this.source = source;
    }

    /** Makes the links, and returns when the server has them all. */
    void connect() throws BadInputException {
        Graph graph = connection.graph();
        List<Integer> playback = graph.playback(card.id());
        if (playback.size() != card.channels()) {
            throw new BadInputException(card.title(), playback.isEmpty() ? "it is gone" : "its channels are changing");
        }
        outputs = pairs(graph.ports(node, "out"), playback);
        outputs.forEach(connection::link);
        linkInputs(graph);
        connection.awaitAnswer();
        Patience.await(
                LINK_MILLIS,
                () -> !connection.lastError().isEmpty()
                        || connection.graph().links().containsAll(outputs));
        if (!connection.graph().links().containsAll(outputs)) {
            throw new BadInputException(card.title(), "it cannot be linked to. " + connection.lastError());
        }
    }

    /** Returns why the outputs no longer reach the card, or an empty string. It also mends the inputs' links. */
    String check() {
        long changes = connection.changes();
        if (changes != seenChanges && fault.isEmpty()) {
            seenChanges = changes;
            Graph graph = connection.graph();
            int channels = graph.playback(card.id()).size();
            if (channels != card.channels()) {
                fault = channels == 0 ? "it is gone" : "its channels have changed";
            } else if (!graph.links().containsAll(outputs)) {
                fault = "a link to it was removed";
            } else {
                linkInputs(graph);
            }
        }
        return fault;
    }

    String inputProblem() {
        return inputProblem;
    }

    /** Asks for any link from the source that is missing, provided that the source has all its channels. */
    private void linkInputs(Graph graph) {
        if (source == null) {
            return;
        }
        List<Integer> capture = graph.capture(source.id());
        List<Integer> own = graph.ports(node, "in");
        boolean present = capture.size() >= own.size();
        inputProblem = present ? "" : source.title() + ": it is gone, so the live inputs are silent until it is back";
        inputs = present ? pairs(capture, own) : List.of();
        Set<Link> existing = graph.links();
        inputs.stream().filter(link -> !existing.contains(link)).forEach(connection::link);
    }

    private static List<Link> pairs(List<Integer> from, List<Integer> to) {
        return IntStream.range(0, Math.min(from.size(), to.size()))
                .mapToObj(i -> new Link(from.get(i), to.get(i)))
                .toList();
    }
}

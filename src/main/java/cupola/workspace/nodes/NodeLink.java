package cupola.workspace.nodes;

import cupola.report.Warnings;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Map;

/**
 * The workstation's end of one network protocol for render nodes. A link lasts as long as one device is open. Only the
 * thread of {@link Nodes} polls and closes it.
 */
interface NodeLink extends AutoCloseable {
    /**
     * Connects new nodes, sends what has changed, and returns the status of every known node.
     *
     * @param assignments the first output, counted from 0, of each node that the user has assigned one, by its address
     * @param warnings collects the problems that hold at present
     */
    List<NodeStatus> poll(Setup setup, Map<String, Integer> assignments, Warnings warnings);

    @Override
    void close();
}

package cupola.workspace.nodes;

import cupola.report.Warnings;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Map;

/** The workstation's side of one protocol, for as long as one device is open. */
interface NodeLink extends AutoCloseable {
    /** Looks after the nodes and reports on them. {@code assignments} has a first output for some. One thread. */
    List<NodeStatus> poll(Setup setup, Map<String, Integer> assignments, Warnings warnings);

    @Override
    void close();
}

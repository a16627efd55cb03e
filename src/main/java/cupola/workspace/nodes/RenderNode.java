package cupola.workspace.nodes;

import cupola.report.BadInputException;
import cupola.report.Warning;
import java.util.List;

/**
 * The node's end of a network protocol: a process that receives the sources from the workstation and renders some of
 * the room's speakers. Only one thread may call its methods.
 */
public interface RenderNode extends AutoCloseable {
    /**
     * Does the work that is too slow for the audio thread, such as connecting and building renderers, and returns a
     * short status for the user. Call it many times a second.
     */
    String poll() throws BadInputException;

    /** Returns the node's counters, such as xruns or lost packets, as text for the user. */
    String summary();

    /** Returns the problems that hold at present and do not stop the node. */
    default List<Warning> warnings() {
        return List.of();
    }

    /** Returns why the node's recording is not whole, or an empty string. It is final once the node is closed. */
    default String recordingFault() {
        return "";
    }

    /** Fades out and releases everything. Later calls do nothing. */
    @Override
    void close();
}

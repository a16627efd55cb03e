package cupola.workspace.nodes;

import cupola.report.BadInputException;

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

    @Override
    void close();
}

package cupola.workspace.nodes;

import cupola.report.BadInputException;

/** A machine that plays some of a room's speakers. One thread. */
public interface RenderNode extends AutoCloseable {
    /** Does the slow work, and says in a few words what it is doing. Call it many times a second. */
    String poll() throws BadInputException;

    /** Its counters, for people. */
    String summary();

    @Override
    void close();
}

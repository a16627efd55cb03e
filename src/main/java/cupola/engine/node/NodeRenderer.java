package cupola.engine.node;

/** Turns the channels that a node receives into its outputs, one block at a time. It is called on the audio thread. */
public interface NodeRenderer {
    /**
     * Renders the full block of each input that starts at the index {@code at}. Returns an array with one row for each
     * output, which the next call overwrites. It must not be played unless {@link #isReady} then returns true.
     */
    float[] render(float[][] inputs, int at);

    /** Returns false while the renderer lacks something that it needs to play correctly. */
    default boolean isReady() {
        return true;
    }
}

package cupola.engine.node;

/** What a node plays, one block at a time. Audio thread. */
public interface NodeRenderer {
    /** Takes a block of each input from a frame on, and gives a row for each output. */
    float[] render(float[][] inputs, int at);

    /** False while it lacks what it needs to play right. */
    default boolean isReady() {
        return true;
    }
}

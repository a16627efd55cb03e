package cupola.format.audio;

import java.io.Closeable;
import java.io.IOException;

/**
 * A destination, usually a file, to which audio is appended in order. Writes may block, and only one thread may use a
 * sink at a time. The output is complete only once the sink is closed.
 */
public interface AudioSink extends Closeable {
    /**
     * Appends frames from one array per channel, starting at index {@code at}. The caller may then reuse the arrays.
     */
    void write(float[][] samples, int at, int frames) throws IOException;
}

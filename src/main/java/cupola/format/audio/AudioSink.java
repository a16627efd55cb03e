package cupola.format.audio;

import java.io.Closeable;
import java.io.IOException;

/** Takes audio in order. */
public interface AudioSink extends Closeable {
    /** Appends frames from one array per channel. */
    void write(float[][] samples, int at, int frames) throws IOException;
}

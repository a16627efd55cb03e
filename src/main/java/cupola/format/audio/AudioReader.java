package cupola.format.audio;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Random access to an audio file's samples. One thread. */
public interface AudioReader extends Closeable {
    AudioInfo info();

    /** Enough bits to hold any of its samples; 32 or more for floats. */
    default int bits() {
        return 24;
    }

    /** Whether reading rounds its samples. */
    default boolean isFinerThanFloat() {
        return false;
    }

    /**
     * Reads frames into one array per channel, from index {@code at} on; a null array skips its channel.
     *
     * @return the frames read, fewer than asked only where the file ends
     */
    int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException;
}

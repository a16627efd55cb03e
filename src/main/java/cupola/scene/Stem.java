package cupola.scene;

import java.nio.file.Path;

/**
 * Where a source's audio is.
 *
 * @param channel counted from 0, or {@link #ALL_CHANNELS}
 */
public record Stem(Path file, int channel) {
    /** The mean of the file's channels. */
    public static final int ALL_CHANNELS = -1;
}

package cupola.scene;

import java.nio.file.Path;

/**
 * Where a source's audio is.
 *
 * @param channel counted from 0, or {@link #ALL_CHANNELS}
 * @param offset the second of the piece at which the file starts; it may be negative
 * @param seconds the file's length, or 0 if the scene that it was read with says how long it plays
 */
public record Stem(Path file, int channel, double offset, double seconds) {
    /** The mean of the file's channels. */
    public static final int ALL_CHANNELS = -1;

    public Stem(Path file, int channel) {
        this(file, channel, 0, 0);
    }

    public Stem placed(double start, double length) {
        return new Stem(file, channel, start, length);
    }
}

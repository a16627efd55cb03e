package cupola.scene;

import java.nio.file.Path;

/**
 * A reference to a source's audio: one channel of a file, and where it lies on the piece's timeline. A stem is
 * immutable, and holds no samples and no open file.
 *
 * @param channel the file's channel, counted from 0, or {@link #ALL_CHANNELS}
 * @param offset the second of the piece at which the file starts; it may be negative
 * @param seconds the file's length, or 0 if the scene that it was read with says how long it plays
 */
public record Stem(Path file, int channel, double offset, double seconds) {
    /** The channel number that stands for a mono downmix: the mean of all the file's channels. */
    public static final int ALL_CHANNELS = -1;

    public Stem(Path file, int channel) {
        this(file, channel, 0, 0);
    }

    /** Returns a copy with another offset and length, both in seconds. */
    public Stem withTiming(double start, double length) {
        return new Stem(file, channel, start, length);
    }
}

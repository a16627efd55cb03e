package cupola.format.audio;

import cupola.report.Warnings;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Gives random access to the samples of an open audio file, as floats with full scale at 1. Reads block on the disk. A
 * reader is not thread-safe, so only one thread may use it at a time.
 */
public interface AudioReader extends Closeable {
    AudioInfo info();

    /** Reads what the header says about the channels. Marks that cannot be used give a warning. */
    default ChannelMarks marks(Warnings warnings) throws IOException {
        return ChannelMarks.NONE;
    }

    /** Returns a bit depth that is enough to hold any of the file's samples; it is 32 or more for floats. */
    default int bits() {
        return 24;
    }

    /** Returns true if the samples are more precise than a 32-bit float, so that reading rounds them. */
    default boolean isFinerThanFloat() {
        return false;
    }

    /**
     * Reads consecutive frames into one array per channel.
     *
     * @param first the first frame to read, counted from the start of the audio
     * @param channels an array for each channel of the file; a null array skips its channel
     * @param at the index in each array at which to put the first frame
     * @return the number of frames read, which is less than {@code frames} only where the file ends
     */
    int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException;
}

package cupola.format.audio;

import java.nio.file.Path;

/**
 * Is told how far the decoding of a compressed file has come. Any opening of a file may start a decoding, so a front
 * end binds {@link #LISTENER} round its work instead of passing a listener down to every reader.
 */
public interface DecodeProgress {
    /** The listener for the decodings that the present thread starts. */
    ScopedValue<DecodeProgress> LISTENER = ScopedValue.newInstance();

    /**
     * Is called about twice a second, on the thread that is opening the file. Throwing ends the decoding.
     *
     * @param fraction the share that is done, from 0 to 1
     */
    void decoded(Path file, double fraction);
}

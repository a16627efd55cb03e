package cupola.stream;

import cupola.format.FileStamp;
import cupola.format.audio.AudioReader;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Opens the audio files of a scene's stems. It lets the warm-up, the benchmark and tests supply audio without files.
 */
public interface StemOpener {

    /** Opens a file for reading. The caller closes the reader, which may add to {@code warnings} as it reads. */
    AudioReader open(Path file, Warnings warnings) throws IOException;

    /** Returns how a file must look for its samples to be played. The stream checks it after every read. */
    default FileStamp stamp(Path file) {
        return FileStamp.UNWATCHED;
    }
}

package cupola.stream;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioReader;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Opens the audio files of a scene's stems. It lets the warm-up, the benchmark and tests supply audio without files.
 */
public interface StemOpener {
    /** Opens real files. It discards the warnings that opening them gives. */
    StemOpener DISK = new StemOpener() {
        @Override
        public AudioReader open(Path file) throws IOException {
            return AudioFiles.open(file, new Warnings(file.toString()));
        }

        @Override
        public boolean exists(Path file) {
            return Files.exists(file);
        }
    };

    /** Opens a file for reading. The caller closes the reader. */
    AudioReader open(Path file) throws IOException;

    /** Returns false if a file has vanished since it was opened. The loader asks this from time to time. */
    default boolean exists(Path file) {
        return true;
    }
}

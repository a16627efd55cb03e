package cupola.stream;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioReader;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a stem's file. */
public interface StemOpener {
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

    AudioReader open(Path file) throws IOException;

    default boolean exists(Path file) {
        return true;
    }
}

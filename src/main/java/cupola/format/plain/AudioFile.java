package cupola.format.plain;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioReader;
import cupola.format.audio.ChannelMarks;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.file.Path;

/** One file of a piece, with what its header says. It is immutable. */
record AudioFile(Path path, AudioInfo info, ChannelMarks marks) {
    static AudioFile read(Path path, Warnings warnings) throws BadInputException {
        try (AudioReader reader = AudioFiles.open(path, warnings)) {
            return new AudioFile(path, reader.info(), reader.marks(warnings));
        } catch (IOException fault) {
            throw BadInputException.of(path, fault);
        }
    }

    int channels() {
        return info.channels();
    }

    /** Returns the file's name without its extension. */
    String name() {
        return Words.baseName(path);
    }
}

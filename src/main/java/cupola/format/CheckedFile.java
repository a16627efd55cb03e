package cupola.format;

import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves a JSON file only after reading it back, so that whatever can be saved can be opened. */
public final class CheckedFile {
    /** Opens a file as the program will later, and throws if that fails. */
    public interface Reader {
        void read(Path written) throws BadInputException;
    }

    private CheckedFile() {}

    /** Writes a record atomically. If {@code reader} refuses the result, this throws and keeps any earlier file. */
    public static void write(Path file, Record json, Reader reader) throws BadInputException {
        try (StagedFile staged = new StagedFile(file)) {
            try (Writer text = Files.newBufferedWriter(staged.path())) {
                JsonOutput.write(json, text);
            }
            try {
                reader.read(staged.path());
            } catch (BadInputException refused) {
                String cause = String.valueOf(refused.getMessage())
                        .replace(staged.path().toString(), Words.name(file));
                throw new BadInputException(file, "not saved, because it could not be opened again: " + cause);
            }
            staged.commit();
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }
}

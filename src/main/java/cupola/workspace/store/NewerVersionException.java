package cupola.workspace.store;

import cupola.report.BadInputException;
import java.nio.file.Path;

/** Signals that a room's file comes from a newer Cupola, and so must be left alone rather than repaired. */
public final class NewerVersionException extends BadInputException {
    NewerVersionException(Path file, String cause) {
        super(file, cause);
    }
}

package cupola.workspace.store;

import cupola.format.text.DocumentValue;
import cupola.report.BadInputException;
import java.nio.file.Path;

/** Signals that a room's file comes from a newer Cupola, and so must be left alone rather than repaired. */
public final class NewerVersionException extends BadInputException {
    NewerVersionException(Path file, String cause) {
        super(file, cause);
    }

    /**
     * Throws if the version that a file states for some {@code thing}, such as "room", is above the one that is read.
     */
    static void check(Path file, String thing, DocumentValue version, int known) throws BadInputException {
        if (version.number() > known) {
            throw new NewerVersionException(
                    file,
                    "this " + thing + " is of version " + version.text()
                            + ", from a newer Cupola; this one reads version " + known
                            + " and has left the file alone");
        }
    }
}

package cupola.format.adm;

import cupola.report.BadInputException;

/** The audio of a file is sound but its ADM XML is not, so it can still be opened as plain tracks. */
public final class BrokenMetadataException extends BadInputException {
    BrokenMetadataException(BadInputException fault) {
        super(fault.getMessage() + " (in its ADM metadata; --plain opens the tracks without it)");
    }
}

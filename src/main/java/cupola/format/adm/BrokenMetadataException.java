package cupola.format.adm;

import cupola.report.BadInputException;

/**
 * Thrown when a WAV file's audio is usable but its ADM XML is not. It has its own type so that the caller can offer to
 * open the file as plain tracks instead.
 */
public final class BrokenMetadataException extends BadInputException {
    BrokenMetadataException(BadInputException fault) {
        super(fault.getMessage() + " (in its ADM metadata; --plain opens the tracks without it)");
    }
}

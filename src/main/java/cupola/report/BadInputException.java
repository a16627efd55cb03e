package cupola.report;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file or device that cannot be used. The message names it and the cause, and is fit to show as it is. */
public class BadInputException extends IOException {
    protected BadInputException(String message) {
        super(message);
    }

    public BadInputException(Object subject, String cause) {
        super(subject + ": " + cause);
    }

    public BadInputException(Object subject, int line, String cause) {
        this(subject + ", line " + line, cause);
    }

    /** From a message that names its subject already. */
    public static BadInputException worded(String message) {
        return new BadInputException(message);
    }

    /** Puts the system's terse I/O faults into words. */
    public static BadInputException of(Object subject, IOException fault) {
        if (fault instanceof BadInputException known) {
            return known;
        }
        BadInputException worded = new BadInputException(
                subject,
                switch (fault) {
                    case NoSuchFileException _ -> "no such file or folder";
                    case AccessDeniedException _ -> "permission denied";
                    case EOFException _ -> "the file is cut short";
                    case FileSystemException system when system.getReason() != null -> system.getReason();
                    default -> Objects.requireNonNullElse(fault.getMessage(), "it cannot be read");
                });
        worded.initCause(fault);
        return worded;
    }
}

package cupola.report;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/**
 * Signals that a file, device or network address cannot be used. The message names the subject and the cause, and front
 * ends show it to the user as it is.
 */
public class BadInputException extends IOException {
    protected BadInputException(String message) {
        super(message);
    }

    /** Makes the message "subject: cause". The subject is usually a path or a device's name. */
    public BadInputException(Object subject, String cause) {
        super(subject + ": " + cause);
    }

    public BadInputException(Object subject, int line, String cause) {
        this(subject + ", line " + line, cause);
    }

    /** Returns an exception with a complete message, which must already name its subject. */
    public static BadInputException worded(String message) {
        return new BadInputException(message);
    }

    /**
     * Wraps an I/O fault in a message that names the subject and gives the cause in plain words. A fault that is
     * already a {@code BadInputException} is returned unchanged.
     */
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

package cupola.cli.option;

import cupola.mix.Range;
import cupola.report.Words;

/**
 * Thrown when the command line itself is wrong, as opposed to a file or a device. The message is shown to the user as
 * it is, and the program exits with status 2.
 */
public final class UsageException extends RuntimeException {
    public UsageException(String message) {
        super(message);
    }

    public static double within(String flag, double value, Range range) {
        return within(flag, value, range.min(), range.max());
    }

    /** Returns the value if it lies in the inclusive range, and otherwise throws an exception that names the flag. */
    public static double within(String flag, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new UsageException(flag + " must be from " + Words.number(min) + " to " + Words.number(max));
        }
        return value;
    }
}

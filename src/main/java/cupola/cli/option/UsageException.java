package cupola.cli.option;

import cupola.report.Words;

/** The flags are wrong, as opposed to a file or a device. */
public final class UsageException extends RuntimeException {
    public UsageException(String message) {
        super(message);
    }

    /** Gives the value if it lies in a range. */
    public static double within(String flag, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new UsageException(flag + " must be from " + Words.number(min) + " to " + Words.number(max));
        }
        return value;
    }
}

package cupola.cli;

import cupola.report.Words;

/** The flags are wrong, as opposed to a file or a device. */
final class WrongCallException extends RuntimeException {
    WrongCallException(String message) {
        super(message);
    }

    /** Gives the value if it lies in a range. */
    static double within(String flag, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new WrongCallException(flag + " must be from " + Words.number(min) + " to " + Words.number(max));
        }
        return value;
    }
}

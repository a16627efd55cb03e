package cupola.layout;

import cupola.report.Words;

/**
 * How a layout file's numbers were read.
 *
 * @param firstChannel the number of the first device channel, 0 or 1
 * @param declared false if any of these was assumed, the file being silent
 */
public record Conventions(Azimuth azimuth, Angles angles, int firstChannel, boolean declared) {
    /** The program's own. */
    public static final Conventions NATIVE = new Conventions(Azimuth.LEFT, Angles.DEGREES, 1, true);

    /** The side to which azimuth is positive. */
    public enum Azimuth {
        LEFT,
        RIGHT;

        public Azimuth opposite() {
            return this == LEFT ? RIGHT : LEFT;
        }
    }

    /** The unit of angles. */
    public enum Angles {
        DEGREES,
        RADIANS
    }

    /** For example "radians, positive right, channels from 0". */
    public String summary() {
        return Words.of(angles) + ", positive " + Words.of(azimuth) + ", channels from " + firstChannel;
    }
}

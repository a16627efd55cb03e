package cupola.layout;

import cupola.report.Words;

/**
 * The conventions by which a layout file's numbers were interpreted. The layout's speakers have already been converted
 * to Cupola's own conventions; this records what they were converted from.
 *
 * @param firstChannel the number that the file gives to the first device channel, 0 or 1
 * @param declared false if the file did not state all of these, so that some were assumed
 */
public record Conventions(Azimuth azimuth, Angles angles, int firstChannel, boolean declared) {
    /** Cupola's own conventions: degrees, azimuth positive to the left, and channels counted from 1. */
    public static final Conventions NATIVE = new Conventions(Azimuth.LEFT, Angles.DEGREES, 1, true);

    /** The side to which a file's azimuths are positive. */
    public enum Azimuth {
        LEFT,
        RIGHT;

        public Azimuth opposite() {
            return this == LEFT ? RIGHT : LEFT;
        }
    }

    /** The unit of a file's angles. */
    public enum Angles {
        DEGREES,
        RADIANS
    }

    /** Returns a description for people, such as "radians, positive right, channels from 0". */
    public String summary() {
        return Words.of(angles) + ", positive " + Words.of(azimuth) + ", channels from " + firstChannel;
    }
}

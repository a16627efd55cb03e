package cupola.report;

import java.util.Locale;

/**
 * The limits on the size of Cupola's input, as {@code docs/formats.md} lists them, and the checks that enforce them.
 * Readers refuse a file that exceeds one, and arrays for the audio thread are sized by them.
 */
public final class Limits {
    /** The most sources in a scene. */
    public static final int SOURCES = 1024;
    /** The most buses in a layout, and the most outputs of a device. */
    public static final int OUTPUTS = 1024;
    /** The greatest length of a piece. */
    public static final int SECONDS = 24 * 3600;

    public static final int MIN_SAMPLE_RATE = 8000;
    public static final int MAX_SAMPLE_RATE = 192_000;
    /** The smallest device buffer that the user can ask for, in frames. */
    public static final int MIN_BUFFER = 16;
    /** The largest device buffer that the user can ask for, in frames. */
    public static final int MAX_BUFFER = 4096;
    /** The greatest size of a scene's JSON or XML, after decompression. */
    public static final long METADATA_BYTES = 400L << 20;
    /** The greatest size of a layout, a remap table or another small text file. */
    public static final long SMALL_FILE_BYTES = 16L << 20;
    /** The most LUSID nodes or ADM blocks in one scene. */
    public static final int KEYFRAMES = 2_000_000;

    /** The greatest depth to which a document's elements may be nested. */
    public static final int NESTING = 64;
    /** The most values in one document, or in one element of a scene. */
    public static final int VALUES = 500_000;
    /** The greatest length of one value in a document. */
    public static final int TEXT_CHARS = 1 << 20;
    /** The largest linear gain in a scene. A larger one is reduced to this. */
    public static final double GAIN = 1000;
    /** The greatest distance of a speaker from the centre. */
    public static final int METRES = 1000;

    private Limits() {}

    /** Throws if a count is above its limit. {@code things} is the plural noun that the message uses. */
    public static void check(Object file, String things, long count, long limit) throws BadInputException {
        if (count > limit) {
            throw new BadInputException(
                    file, String.format(Locale.ROOT, "more than the limit of %,d %s", limit, things));
        }
    }

    /** Returns a sample rate rounded to whole hertz, or throws if it is outside the range that the engine accepts. */
    public static int sampleRate(Object file, double rate) throws BadInputException {
        if (!(rate >= MIN_SAMPLE_RATE && rate <= MAX_SAMPLE_RATE)) {
            throw new BadInputException(
                    file,
                    String.format(
                            Locale.ROOT,
                            "the sample rate of %.0f Hz is outside %d to %d Hz",
                            rate,
                            MIN_SAMPLE_RATE,
                            MAX_SAMPLE_RATE));
        }
        return (int) Math.round(rate);
    }

    /** Throws if a piece is longer than {@link #SECONDS}, or if its length is NaN. */
    public static void duration(Object file, double seconds) throws BadInputException {
        if (!(seconds <= SECONDS)) {
            throw new BadInputException(file, "longer than the limit of 24 hours");
        }
    }
}

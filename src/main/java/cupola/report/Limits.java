package cupola.report;

import java.util.Locale;

/** The stated limits, as docs/formats.md lists them. */
public final class Limits {
    public static final int SOURCES = 1024;
    public static final int OUTPUTS = 1024;
    public static final int SECONDS = 24 * 3600;
    public static final int MIN_SAMPLE_RATE = 8000;
    public static final int MAX_SAMPLE_RATE = 192_000;
    public static final int MIN_BUFFER = 16;
    public static final int MAX_BUFFER = 4096;
    /** Of a scene's JSON or XML, after decompression. */
    public static final long METADATA_BYTES = 400L << 20;
    /** Of a layout, remap or other small text file. */
    public static final long SMALL_FILE_BYTES = 16L << 20;
    /** LUSID nodes or ADM blocks in one scene. */
    public static final int KEYFRAMES = 2_000_000;

    public static final int NESTING = 64;
    /** Values in one document, or in one element of a scene. */
    public static final int VALUES = 500_000;
    /** Of one value. */
    public static final int TEXT_CHARS = 1 << 20;
    /** Linear; a larger gain in a scene is cut to this. */
    public static final double GAIN = 1000;
    /** Of a speaker from the centre. */
    public static final int METRES = 1000;

    private Limits() {}

    /** Refuses a count above its limit. */
    public static void check(Object file, String things, long count, long limit) throws BadInputException {
        if (count > limit) {
            throw new BadInputException(
                    file, String.format(Locale.ROOT, "more than the limit of %,d %s", limit, things));
        }
    }

    /** Refuses a rate in hertz outside the range that the engine takes. */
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

    /** Refuses a piece that is too long. */
    public static void duration(Object file, double seconds) throws BadInputException {
        if (!(seconds <= SECONDS)) {
            throw new BadInputException(file, "longer than the limit of 24 hours");
        }
    }
}

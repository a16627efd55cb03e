package cupola.workspace.piece;

/**
 * A waveform for drawing: the highest peak in each short stretch of a piece, called a bin. It is read without a lock
 * while it is written, since a stale value is only drawn late.
 */
public final class Peaks {
    /** A waveform that is silent throughout. */
    static final Peaks NONE = new Peaks(1, 1);

    /** This many bins share one in the coarse copy, which makes a long stretch quick to search. */
    private static final int COARSE = 32;

    private static final int FULL = 127;

    /** The square root of each bin's peak, scaled from 0 to {@link #FULL}. */
    final byte[] bins;

    private final byte[] coarse;
    private final double binsPerSecond;

    Peaks(int count, double seconds) {
        bins = new byte[count];
        coarse = new byte[Math.ceilDiv(count, COARSE)];
        binsPerSecond = count / Math.max(1e-9, seconds);
    }

    /** Returns the square root of the highest peak between two times in seconds, from 0 to 1. */
    public double height(double from, double to) {
        int highest = 0;
        int bin = (int) Math.max(0, from * binsPerSecond);
        int end = (int) Math.min(bins.length, Math.max(bin + 1.0, to * binsPerSecond));
        while (bin < end) {
            boolean whole = bin % COARSE == 0 && bin + COARSE <= end;
            highest = Math.max(highest, whole ? coarse[bin / COARSE] : bins[bin]);
            bin += whole ? COARSE : 1;
        }
        return (double) highest / FULL;
    }

    /** Returns the value that a bin holds for a peak. */
    static byte valueOf(float peak) {
        return (byte) Math.min(FULL, FULL * Math.sqrt(peak));
    }

    void raise(int bin, byte value) {
        bins[bin] = (byte) Math.max(bins[bin], value);
        coarse[bin / COARSE] = (byte) Math.max(coarse[bin / COARSE], value);
    }
}

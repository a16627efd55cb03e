package cupola.sync;

/**
 * Reads linear timecode (LTC) that runs forwards at about its proper speed, from a signal of any level and polarity.
 * An instance belongs to one thread, and does not allocate.
 */
public final class LtcDecoder {
    /** A signal that swings by less than this, which is about -66 dBFS, counts as silence. */
    private static final float LEAST_SWING = 0.001f;

    private static final double ENVELOPE_SECONDS = 0.01;

    private final int rate;
    private final float decay;
    private final double shortestBit;
    private final double longestBit;

    /** The samples that have been taken so far. All times count in these. */
    private long now;

    private float highest;
    private float lowest;
    private float last;
    private boolean high;
    private double edgeAt;
    private double bitLength;

    /** True between the two halves of a 1. */
    private boolean halfRead;

    /** With {@link #word}, the last 80 bits, of which the oldest is the lowest. */
    private long data;

    private int word;

    /** The bits that have been read since the last frame or gap. */
    private int bits;

    /** Where the present run of unbroken frames began, and how many it has had since. */
    private double runStart;

    private long runFrames;

    public LtcDecoder(int rate) {
        this.rate = rate;
        decay = (float) (1 / (ENVELOPE_SECONDS * rate));
        shortestBit = rate / (32.0 * LtcBits.PER_FRAME);
        longestBit = rate / (23.5 * LtcBits.PER_FRAME);
        bitLength = (shortestBit + longestBit) / 2;
    }

    /** Takes the next sample, and returns true if a frame has ended with it. The other methods then describe that. */
    public boolean take(float input) {
        float sample = Math.abs(input) < 1e6f ? input : 0;
        // The peaks sink towards each other, but never so close that they become denormal numbers.
        float sinking = highest - lowest > 1e-9f ? decay * (highest - lowest) : 0;
        highest = Math.max(sample, highest - sinking);
        lowest = Math.min(sample, lowest + sinking);
        float swing = highest - lowest;
        float threshold = high ? lowest + swing / 4 : highest - swing / 4;
        boolean ended = false;
        if (swing > LEAST_SWING && (high ? sample < threshold : sample > threshold)) {
            high = !high;
            double lateBy = sample == last ? 0 : (sample - threshold) / (sample - last);
            ended = takeEdge(now - Math.max(0, Math.min(1, lateBy)));
        }
        last = sample;
        now++;
        return ended;
    }

    /** Returns the label of the frame that has just ended, in the form that {@link FrameRate} takes. */
    public int label() {
        return LtcBits.labelOf(data);
    }

    public boolean isDropFrame() {
        return LtcBits.isDropFrame(data);
    }

    /** Returns where the frame ended and the next one began, in samples from the first one that was taken. */
    public double endedAt() {
        return edgeAt;
    }

    /** Returns the frames a second, as measured over the present run of them. */
    public double framesPerSecond() {
        return runFrames == 0
                ? rate / (bitLength * LtcBits.PER_FRAME)
                : rate * (double) runFrames / (edgeAt - runStart);
    }

    private boolean takeEdge(double at) {
        double interval = at - edgeAt;
        edgeAt = at;
        if (interval > 2 * bitLength) {
            bits = 0;
            halfRead = false;
            runStart = Double.NaN;
            return false;
        }
        boolean isHalf = interval < 0.75 * bitLength;
        double length = isHalf ? 2 * interval : interval;
        bitLength = Math.max(shortestBit, Math.min(longestBit, bitLength + (length - bitLength) / 16));
        halfRead = isHalf && !halfRead;
        return !halfRead && takeBit(isHalf ? 1 : 0);
    }

    private boolean takeBit(int bit) {
        data = data >>> 1 | (long) (word & 1) << 63;
        word = word >> 1 | bit << 15;
        bits = Math.min(bits + 1, 2 * LtcBits.PER_FRAME);
        if (word != LtcBits.SYNC_WORD) {
            return false;
        }
        boolean whole = bits >= LtcBits.PER_FRAME;
        boolean continues = bits == LtcBits.PER_FRAME && runStart > 0;
        runFrames = continues ? runFrames + 1 : 0;
        runStart = continues ? runStart : edgeAt;
        bits = 0;
        return whole && label() >= 0;
    }
}

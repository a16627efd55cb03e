package cupola.sync;

/**
 * Makes the signal of linear timecode (LTC). Each sample depends only on its time, so the code is exact after any seek
 * and at any buffer size. An instance belongs to one thread, and does not allocate.
 */
public final class LtcEncoder {
    /** The peak level, which is -18 dBFS. */
    public static final float LEVEL = (float) Math.pow(10, -18 / 20.0);

    /** The time that a whole edge takes. Its middle 80% then take the 40 microseconds that the standard asks for. */
    private static final double EDGE_SECONDS = 50e-6;

    private static final int HALF_BITS = 2 * LtcBits.PER_FRAME;

    /** The signal's sign in each half of each bit of the present frame, after the last sign of the frame before. */
    private final float[] signs = new float[HALF_BITS + 2];

    private long frame = Long.MIN_VALUE;
    private FrameRate frameRate = FrameRate.FPS_25;

    /** Writes {@code count} samples, which begin at {@code from} seconds after midnight and end before {@code to}. */
    public void render(FrameRate rate, double from, double to, float[] out, int count) {
        double halfBitsPerSecond = HALF_BITS * rate.perSecond();
        double edge = EDGE_SECONDS * halfBitsPerSecond;
        double step = (to - from) / count;
        for (int i = 0; i < count; i++) {
            double halfBits = (from + i * step) * halfBitsPerSecond;
            long number = (long) Math.floor(halfBits / HALF_BITS);
            if (number != frame || rate != frameRate) {
                load(number, rate);
            }
            double within = halfBits - (double) number * HALF_BITS;
            int border = (int) (within + 0.5);
            double risen = Math.max(0, Math.min(1, 0.5 + (within - border) / edge));
            out[i] = LEVEL * (float) (signs[border] + risen * (signs[border + 1] - signs[border]));
        }
    }

    /** Works out a frame's signs. The sign changes at the start of every bit, and in the middle of a 1. */
    private void load(long number, FrameRate rate) {
        frame = number;
        frameRate = rate;
        long data = LtcBits.of(rate.labelOf(number), rate);
        signs[0] = -1;
        for (int bit = 0; bit < LtcBits.PER_FRAME; bit++) {
            long value = bit < Long.SIZE ? data >>> bit : (long) LtcBits.SYNC_WORD >> (bit - Long.SIZE);
            signs[2 * bit + 1] = -signs[2 * bit];
            signs[2 * bit + 2] = (value & 1) == 0 ? signs[2 * bit + 1] : signs[2 * bit];
        }
        signs[HALF_BITS + 1] = 1;
    }
}

package cupola.sync;

/**
 * The layout of a frame of linear timecode (LTC): 64 bits of data, and then a sync word of 16. Bit 0 is sent first, and
 * is the lowest bit here. The digits are binary-coded decimal, and the user bits between them are left at zero.
 */
final class LtcBits {
    static final int PER_FRAME = 80;
    static final int SYNC_WORD = 0xBFFC;

    private static final long DROP_FRAME = 1L << 10;

    private LtcBits() {}

    /** Returns the data of a frame. Its parity bit makes every frame begin with an edge in the same direction. */
    static long of(int label, FrameRate rate) {
        long bits = rate.isDropFrame() ? DROP_FRAME : 0;
        for (int field = 0; field < 4; field++) {
            long value = (label >> (8 * field)) & 0xFF;
            bits |= ((value % 10) | ((value / 10) << 8)) << (16 * field);
        }
        long parity = (Long.bitCount(bits) + Integer.bitCount(SYNC_WORD)) % 2L;
        return bits | parity << (rate.labels() == 25 ? 59 : 27);
    }

    /** Returns the label in a frame's data, or -1 if it has no decimal digits. Many senders do not keep the parity. */
    static int labelOf(long bits) {
        int label = 0;
        for (int field = 0; field < 4; field++) {
            int units = (int) (bits >> (16 * field)) & 0xF;
            int tens = (int) (bits >> (16 * field + 8)) & (field == 1 || field == 2 ? 7 : 3);
            if (units > 9) {
                return -1;
            }
            label |= (10 * tens + units) << (8 * field);
        }
        return label;
    }

    static boolean isDropFrame(long bits) {
        return (bits & DROP_FRAME) != 0;
    }
}

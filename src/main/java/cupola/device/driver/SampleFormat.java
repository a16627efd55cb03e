package cupola.device.driver;

import static cupola.device.driver.NativeLibrary.MEMORY;

import java.lang.foreign.ValueLayout;

/**
 * The little-endian forms in which a card takes its samples. Converting clips at full scale and rounds to the nearest
 * step, without dither. It does not allocate.
 */
public enum SampleFormat {
    INT16(2, 16),
    INT24(3, 24),
    INT32(4, 32),
    FLOAT32(4, 32),
    FLOAT64(8, 32),
    /** This and the next three are 32-bit words whose sample is in the low bits. */
    INT16_IN_32(4, 16),
    INT18_IN_32(4, 18),
    INT20_IN_32(4, 20),
    INT24_IN_32(4, 24);

    /** The size of a sample in memory. */
    public final int bytes;
    /** The size of the integer, or 32 for floats, as {@link cupola.device.Output#bits} gives it. */
    public final int bits;

    SampleFormat(int bytes, int bits) {
        this.bytes = bytes;
        this.bits = bits;
    }

    /** Returns a sample as an integer of some bits. */
    public static int toInteger(float sample, int bits) {
        long full = 1L << (bits - 1);
        return (int) Math.max(-full, Math.min(full - 1, Math.round((double) sample * (double) full)));
    }

    /** Writes the first {@code count} samples of an array to native memory, one every {@code stride} bytes. */
    public void write(float[] from, int count, long address, int stride) {
        for (int i = 0; i < count; i++) {
            long at = address + (long) i * stride;
            float sample = Math.max(-1, Math.min(1, from[i]));
            if (this == FLOAT32) {
                putInt(at, Float.floatToRawIntBits(sample));
            } else if (this == FLOAT64) {
                long word = Double.doubleToRawLongBits(sample);
                putInt(at, (int) word);
                putInt(at + Integer.BYTES, (int) (word >> Integer.SIZE));
            } else if (bytes == Integer.BYTES) {
                putInt(at, toInteger(sample, bits));
            } else {
                int word = toInteger(sample, bits);
                for (int part = 0; part < bytes; part++) {
                    MEMORY.set(ValueLayout.JAVA_BYTE, at + part, (byte) (word >> (8 * part)));
                }
            }
        }
    }

    /** Reads {@code count} samples that follow each other in native memory into the start of an array. */
    public void read(long address, int count, float[] into) {
        for (int i = 0; i < count; i++) {
            long word = 0;
            for (int part = 0; part < bytes; part++) {
                word |= (MEMORY.get(ValueLayout.JAVA_BYTE, address + (long) i * bytes + part) & 0xFFL) << (8 * part);
            }
            if (this == FLOAT32) {
                into[i] = Float.intBitsToFloat((int) word);
            } else if (this == FLOAT64) {
                into[i] = (float) Double.longBitsToDouble(word);
            } else {
                // Moving the sample to the top of the word gives it its sign, whatever the unused bits hold.
                into[i] = (float) ((word << (Long.SIZE - bits)) * 0x1p-63);
            }
        }
    }

    private static void putInt(long address, int value) {
        MEMORY.set(ValueLayout.JAVA_INT_UNALIGNED, address, value);
    }
}

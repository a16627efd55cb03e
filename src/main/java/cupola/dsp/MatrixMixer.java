package cupola.dsp;

import java.util.Arrays;

/**
 * Mixes one block of many signals to many outputs with ramped gains. Audio thread.
 *
 * <p>A ramp from gains a to gains b is the signal faded out times a, plus the signal faded in times b. So a moving
 * source is two rows of a plain matrix product, a static source is one, and a silent source is none.
 */
public final class MatrixMixer {
    /** Rows are multiplied in batches small enough to stay in the first-level cache. */
    private static final int BATCH = 32;

    private final int outputs;
    private final int stride;
    private final float[] signals = new float[(BATCH + 1) * Simd.BLOCK];
    private final float[] gains;
    private float[] out = new float[0];
    private int rows;

    public MatrixMixer(int outputs) {
        this.outputs = outputs;
        stride = rowsFor(outputs);
        gains = new float[(BATCH + 1) * stride];
    }

    /** How many rows of {@link Simd#BLOCK} frames the output array needs; those past the outputs become zero. */
    public static int rowsFor(int outputs) {
        return Math.ceilDiv(outputs, MixKernel.TILE) * MixKernel.TILE;
    }

    /** Clears an array and starts a block in it. */
    public void begin(float[] buses) {
        out = buses;
        Arrays.fill(out, 0, stride * Simd.BLOCK, 0);
    }

    /** Adds a row of {@code input}, its level ramped from one value to another, with steady gains. */
    public void add(float[] input, int at, float from, float to, float[] ramp, float[] steady) {
        RowKernel.scale(input, at, from, to, ramp, signals, rows * Simd.BLOCK);
        System.arraycopy(steady, 0, gains, rows++ * stride, outputs);
        if (rows >= BATCH) {
            flush();
        }
    }

    /** Adds a row whose gains are ramped too. */
    public void add(float[] input, int at, float from, float to, float[] ramp, float[] first, float[] last) {
        RowKernel.split(input, at, from, to, ramp, signals, rows * Simd.BLOCK);
        System.arraycopy(first, 0, gains, rows++ * stride, outputs);
        System.arraycopy(last, 0, gains, rows++ * stride, outputs);
        if (rows >= BATCH) {
            flush();
        }
    }

    /** Completes the block's array with the rows added so far. */
    public void flush() {
        for (int output = 0; output < outputs && rows > 0; output += MixKernel.TILE) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 2 * Simd.LANES) {
                MixKernel.tile(signals, gains, stride, rows, out, output, frame);
            }
        }
        rows = 0;
    }
}

package cupola.dsp;

import static cupola.dsp.Simd.BLOCK;

import java.util.Arrays;

/**
 * Mixes one block of many signals to many outputs with ramped gains. Audio thread.
 *
 * <p>A ramp from gains a to gains b is the signal faded out times a, plus the signal faded in times b. So a moving
 * source is two rows of a plain matrix product, a static source is one, and a silent source is none.
 */
public final class MatrixMixer {
    private final int outputs;
    private final int stride;
    private final float[] signals;
    private final float[] gains;
    private int rows;

    public MatrixMixer(int inputs, int outputs) {
        this.outputs = outputs;
        stride = rowsFor(outputs);
        signals = new float[2 * inputs * BLOCK];
        gains = new float[2 * inputs * stride];
    }

    /** How many rows of {@link Simd#BLOCK} frames the output array needs; those past the outputs become zero. */
    public static int rowsFor(int outputs) {
        return Math.ceilDiv(outputs, MixKernel.TILE) * MixKernel.TILE;
    }

    /** Adds a row of {@code input}, its level ramped from one value to another, with steady gains. */
    public void add(float[] input, int at, float from, float to, float[] ramp, float[] steady) {
        RowKernel.scale(input, at, from, to, ramp, signals, rows * BLOCK);
        System.arraycopy(steady, 0, gains, rows++ * stride, outputs);
    }

    /** Adds a row whose gains are ramped too. */
    public void add(float[] input, int at, float from, float to, float[] ramp, float[] first, float[] last) {
        RowKernel.split(input, at, from, to, ramp, signals, rows * BLOCK);
        System.arraycopy(first, 0, gains, rows++ * stride, outputs);
        System.arraycopy(last, 0, gains, rows++ * stride, outputs);
    }

    /** Overwrites {@code out} with the mix of what was added, and starts the next block. */
    public void mixInto(float[] out) {
        if (rows == 0) {
            Arrays.fill(out, 0, stride * BLOCK, 0);
            return;
        }
        for (int frame = 0; frame < BLOCK; frame += 2 * Simd.LANES) {
            for (int output = 0; output < outputs; output += MixKernel.TILE) {
                MixKernel.tile(signals, gains, stride, rows, out, output, frame);
            }
        }
        rows = 0;
    }
}

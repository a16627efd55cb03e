package cupola.dsp;

import java.util.Arrays;

/**
 * Mixes one block of many signals to many outputs with ramped gains, reading the signals where they lie. Audio thread.
 */
public final class MatrixMixer {
    /** Rows are multiplied in batches that stay in the first-level cache. */
    static final int BATCH = 32;

    /** In floats. */
    private static final int CACHE_LINE = 16;
    /** Read before each tile. */
    private static final int LINES_AHEAD = Simd.LANES / 2;

    private final int outputs;
    private final int stride;
    private final int[] steadyStarts = new int[BATCH];
    private final int[] glidingStarts = new int[BATCH];
    private final float[] steps = new float[Simd.BLOCK];
    private final float[] steadyGains;
    private final float[] glidingGains;
    private final float[] sums;
    private float[] signals = new float[0];
    private float share;
    private int steadyRows;
    private int glidingRows;
    /** Keeps the JIT from removing the reads that fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    public MatrixMixer(int outputs) {
        this.outputs = outputs;
        int tiled = Math.ceilDiv(outputs, MixKernel.STEADY_OUTPUTS) * MixKernel.STEADY_OUTPUTS;
        stride = Simd.padded(tiled);
        sums = Simd.aligned(tiled * Simd.BLOCK);
        steadyGains = new float[BATCH * stride];
        glidingGains = newPanel(outputs);
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (float) i / Simd.LANES;
        }
    }

    static float[] newPanel(int outputs) {
        return Simd.aligned(2 * BATCH * (outputs + MixKernel.GLIDING_OUTPUTS));
    }

    /** The share of a ramp that one vector of this block covers. */
    float share() {
        return share;
    }

    /** Starts a block. Frames past its length mean nothing. */
    public void begin(int frames) {
        share = (float) Simd.LANES / frames;
        Arrays.fill(sums, Simd.START, Simd.START + outputs * Simd.BLOCK, 0);
    }

    /**
     * Adds a row of {@code input}, which must stay as it is until {@link #finish}. Its gains go from the first ones
     * times {@code from} to the last ones times {@code to}; they are {@link Simd#padded} with zeros.
     */
    public void add(float[] input, int at, float from, float to, float[] first, float[] last) {
        if (input != signals || steadyRows == BATCH || glidingRows == BATCH) {
            flush();
            signals = input;
        }
        if (first == last && from == to) {
            MixKernel.levels(first, from, outputs, steadyGains, steadyRows * stride);
            steadyStarts[steadyRows++] = at;
        } else {
            for (int output = 0, slot = Simd.START + glidingRows; output < outputs; output++, slot += 2 * BATCH) {
                float start = first[output] * from;
                glidingGains[slot] = start;
                glidingGains[slot + BATCH] = (last[output] * to - start) * share;
            }
            glidingStarts[glidingRows++] = at;
        }
    }

    /** Writes a row for each output. */
    public void finish(float[] buses) {
        flush();
        System.arraycopy(sums, Simd.START, buses, 0, outputs * Simd.BLOCK);
    }

    /** Adds to the row of each output. */
    public void finishOnto(float[] buses) {
        flush();
        for (int i = 0; i < outputs * Simd.BLOCK; i++) {
            buses[i] += sums[Simd.START + i];
        }
    }

    private void flush() {
        for (int output = 0; output < outputs && steadyRows > 0; output += MixKernel.STEADY_OUTPUTS) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 2 * Simd.LANES) {
                MixKernel.steady(signals, steadyStarts, steadyRows, steadyGains, stride, sums, output, frame);
            }
        }
        multiply(signals, glidingStarts, glidingRows, glidingGains);
        steadyRows = 0;
        glidingRows = 0;
    }

    /** Adds the first rows of a panel, each with the signal at its start. */
    void multiply(float[] input, int[] starts, int rows, float[] panel) {
        if (rows == 0) {
            return;
        }
        // The next batch usually follows this one in memory, and is drawn into the cache meanwhile.
        int ahead = starts[rows - 1] + Simd.BLOCK;
        int end = Math.min(input.length, ahead + rows * Simd.BLOCK) - (LINES_AHEAD - 1) * CACHE_LINE;
        int bits = 0;
        for (int output = 0; output < outputs; output += MixKernel.GLIDING_OUTPUTS) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 4 * Simd.LANES) {
                if (ahead < end) {
                    for (int line = 0; line < LINES_AHEAD; line++) {
                        bits |= Float.floatToRawIntBits(input[ahead + line * CACHE_LINE]);
                    }
                    ahead += LINES_AHEAD * CACHE_LINE;
                }
                if (MixKernel.GLIDING_OUTPUTS == 3) {
                    MixKernel.gliding(input, starts, rows, panel, steps, sums, output, frame);
                } else {
                    MixKernel.glidingNarrow(input, starts, rows, panel, steps, sums, output, frame);
                }
            }
        }
        touched = bits;
    }
}

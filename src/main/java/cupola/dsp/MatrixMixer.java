package cupola.dsp;

import java.util.Arrays;

/**
 * Mixes one block of many signals to many outputs with ramped gains, reading the signals where they lie. A source
 * whose gains change costs twice as much as one whose gains stand. Audio thread.
 */
public final class MatrixMixer {
    /** Rows are multiplied in batches small enough to stay in the first-level cache. */
    private static final int BATCH = 32;
    private static final float[] STEPS = new float[Simd.BLOCK];

    static {
        for (int i = 0; i < STEPS.length; i++) {
            STEPS[i] = (float) i / Simd.LANES;
        }
    }

    private final int outputs;
    private final int stride;
    private final int[] steadyStarts = new int[BATCH];
    private final int[] glidingStarts = new int[BATCH];
    private final float[] steadyGains;
    private final float[] glidingGains;
    private float[] signals = new float[0];
    private float share;
    private float[] out = signals;
    private int steadyRows;
    private int glidingRows;
    /** Keeps the JIT from removing the reads that fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    public MatrixMixer(int outputs) {
        this.outputs = outputs;
        stride = Simd.padded(rowsFor(outputs));
        steadyGains = new float[BATCH * stride];
        glidingGains = new float[2 * BATCH * stride];
    }

    /** How many rows of {@link Simd#BLOCK} frames the output array needs; those past the outputs become zero. */
    public static int rowsFor(int outputs) {
        return Math.ceilDiv(outputs, MixKernel.STEADY_OUTPUTS) * MixKernel.STEADY_OUTPUTS;
    }

    /** Clears an array and starts a block in it. Frames past its length mean nothing. */
    public void begin(float[] buses, int frames) {
        out = buses;
        share = (float) Simd.LANES / frames;
        Arrays.fill(out, 0, rowsFor(outputs) * Simd.BLOCK, 0);
    }

    /**
     * Adds a row of {@code input}, which must stay as it is until {@link #flush}. Its gains go from the first ones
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
            MixKernel.slopes(first, from, last, to, share, outputs, glidingGains, 2 * glidingRows * stride, stride);
            glidingStarts[glidingRows++] = at;
        }
    }

    /** Completes the block's array with the rows added so far. */
    public void flush() {
        for (int output = 0; output < outputs && steadyRows > 0; output += MixKernel.STEADY_OUTPUTS) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 2 * Simd.LANES) {
                MixKernel.steady(signals, steadyStarts, steadyRows, steadyGains, stride, out, output, frame);
            }
        }
        // The next batch usually follows this one in memory, and is drawn into the cache meanwhile.
        int ahead = glidingRows == 0 ? 0 : glidingStarts[glidingRows - 1] + Simd.BLOCK;
        for (int output = 0; output < outputs && glidingRows > 0; output += MixKernel.GLIDING_OUTPUTS) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 4 * Simd.LANES) {
                ahead = ahead + 4 * glidingRows > signals.length ? 0 : ahead;
                touched |= MixKernel.gliding(signals, glidingStarts, glidingRows, glidingGains, stride, STEPS, out,
                        output, frame, ahead);
                ahead += 4 * BATCH;
            }
        }
        steadyRows = 0;
        glidingRows = 0;
    }
}

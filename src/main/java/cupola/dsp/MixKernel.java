package cupola.dsp;

import static cupola.dsp.Simd.BLOCK;
import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.bounded;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;

/**
 * The matrix products of {@link MatrixMixer}. Each call computes one tile, a few outputs by a few vectors of frames,
 * whose sums fit in registers. It adds to the tile that starts at {@code output} and {@code frame} in {@code out},
 * which is a {@link Simd#aligned} array with a row for each output. The class has no state.
 *
 * <p>A <em>panel</em> holds a batch's gain ramps. For each output, it has every row's gain at the block's start, and
 * then every row's step, which is the change in gain from one vector of frames to the next.
 *
 * <p>The gliding loops mask the number of rows, which tells the JIT that they are too short to need a safepoint.
 */
final class MixKernel {
    /** The number of outputs in a tile of {@link #steady}. */
    static final int STEADY_OUTPUTS = 6;

    /** The number of outputs in a tile of gliding rows: 3 for {@link #gliding}, or 2 for {@link #glidingNarrow}. */
    static final int GLIDING_OUTPUTS = LANES < 16 ? 2 : 3;

    private static final int BATCH = MatrixMixer.BATCH;

    private MixKernel() {}

    /** Writes {@code count} gains, each times a level, to {@code gains} from the index {@code at} on. */
    static void levels(float[] steady, float level, int count, float[] gains, int at) {
        for (int i = 0; i < count; i += LANES) {
            load(steady, i).mul(all(level)).intoArray(gains, at + i);
        }
    }

    /**
     * Adds rows with constant gains to a tile of six outputs by two vectors. Successive rows' gains lie {@code stride}
     * floats apart.
     */
    static void steady(
            float[] signals, int[] starts, int rows, float[] gains, int stride, float[] out, int output, int frame) {
        int to = bounded(Simd.START + output * BLOCK + frame);
        FloatVector a0 = load(out, to);
        FloatVector a1 = load(out, to + LANES);
        FloatVector b0 = load(out, to + BLOCK);
        FloatVector b1 = load(out, to + BLOCK + LANES);
        FloatVector c0 = load(out, to + 2 * BLOCK);
        FloatVector c1 = load(out, to + 2 * BLOCK + LANES);
        FloatVector d0 = load(out, to + 3 * BLOCK);
        FloatVector d1 = load(out, to + 3 * BLOCK + LANES);
        FloatVector e0 = load(out, to + 4 * BLOCK);
        FloatVector e1 = load(out, to + 4 * BLOCK + LANES);
        FloatVector f0 = load(out, to + 5 * BLOCK);
        FloatVector f1 = load(out, to + 5 * BLOCK + LANES);
        for (int row = 0, at = output; row < rows; row++, at += stride) {
            int start = bounded(starts[row] + frame);
            FloatVector x0 = load(signals, start);
            FloatVector x1 = load(signals, start + LANES);
            FloatVector gain = all(gains[at]);
            a0 = fma(x0, gain, a0);
            a1 = fma(x1, gain, a1);
            gain = all(gains[at + 1]);
            b0 = fma(x0, gain, b0);
            b1 = fma(x1, gain, b1);
            gain = all(gains[at + 2]);
            c0 = fma(x0, gain, c0);
            c1 = fma(x1, gain, c1);
            gain = all(gains[at + 3]);
            d0 = fma(x0, gain, d0);
            d1 = fma(x1, gain, d1);
            gain = all(gains[at + 4]);
            e0 = fma(x0, gain, e0);
            e1 = fma(x1, gain, e1);
            gain = all(gains[at + 5]);
            f0 = fma(x0, gain, f0);
            f1 = fma(x1, gain, f1);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + LANES);
        b0.intoArray(out, to + BLOCK);
        b1.intoArray(out, to + BLOCK + LANES);
        c0.intoArray(out, to + 2 * BLOCK);
        c1.intoArray(out, to + 2 * BLOCK + LANES);
        d0.intoArray(out, to + 3 * BLOCK);
        d1.intoArray(out, to + 3 * BLOCK + LANES);
        e0.intoArray(out, to + 4 * BLOCK);
        e1.intoArray(out, to + 4 * BLOCK + LANES);
        f0.intoArray(out, to + 5 * BLOCK);
        f1.intoArray(out, to + 5 * BLOCK + LANES);
    }

    /**
     * Adds rows with ramping gains to a tile of three outputs by four vectors. Each vector's gain is the last one's
     * plus a step, since many processors can add while they multiply. {@code steps} holds, for each frame, how many
     * steps it is from the block's start.
     */
    static void gliding(
            float[] signals, int[] starts, int rows, float[] panel, float[] steps, float[] out, int output, int frame) {
        int to = bounded(Simd.START + output * BLOCK + frame);
        FloatVector a0 = load(out, to);
        FloatVector a1 = load(out, to + LANES);
        FloatVector a2 = load(out, to + 2 * LANES);
        FloatVector a3 = load(out, to + 3 * LANES);
        FloatVector b0 = load(out, to + BLOCK);
        FloatVector b1 = load(out, to + BLOCK + LANES);
        FloatVector b2 = load(out, to + BLOCK + 2 * LANES);
        FloatVector b3 = load(out, to + BLOCK + 3 * LANES);
        FloatVector c0 = load(out, to + 2 * BLOCK);
        FloatVector c1 = load(out, to + 2 * BLOCK + LANES);
        FloatVector c2 = load(out, to + 2 * BLOCK + 2 * LANES);
        FloatVector c3 = load(out, to + 2 * BLOCK + 3 * LANES);
        FloatVector taken = load(steps, frame);
        int first = bounded(Simd.START + 2 * BATCH * output);
        for (int row = 0; row < (rows & (2 * BATCH - 1)); row++) {
            int start = bounded(starts[row] + frame);
            int at = first + row;
            FloatVector x0 = load(signals, start);
            FloatVector x1 = load(signals, start + LANES);
            FloatVector x2 = load(signals, start + 2 * LANES);
            FloatVector x3 = load(signals, start + 3 * LANES);
            FloatVector step = all(panel[at + 5 * BATCH]);
            FloatVector gain = fma(taken, step, all(panel[at + 4 * BATCH]));
            c0 = fma(x0, gain, c0);
            gain = gain.add(step);
            c1 = fma(x1, gain, c1);
            gain = gain.add(step);
            c2 = fma(x2, gain, c2);
            c3 = fma(x3, gain.add(step), c3);
            step = all(panel[at + 3 * BATCH]);
            gain = fma(taken, step, all(panel[at + 2 * BATCH]));
            b0 = fma(x0, gain, b0);
            gain = gain.add(step);
            b1 = fma(x1, gain, b1);
            gain = gain.add(step);
            b2 = fma(x2, gain, b2);
            b3 = fma(x3, gain.add(step), b3);
            step = all(panel[at + BATCH]);
            gain = fma(taken, step, all(panel[at]));
            a0 = fma(x0, gain, a0);
            gain = gain.add(step);
            a1 = fma(x1, gain, a1);
            gain = gain.add(step);
            a2 = fma(x2, gain, a2);
            a3 = fma(x3, gain.add(step), a3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + LANES);
        a2.intoArray(out, to + 2 * LANES);
        a3.intoArray(out, to + 3 * LANES);
        b0.intoArray(out, to + BLOCK);
        b1.intoArray(out, to + BLOCK + LANES);
        b2.intoArray(out, to + BLOCK + 2 * LANES);
        b3.intoArray(out, to + BLOCK + 3 * LANES);
        c0.intoArray(out, to + 2 * BLOCK);
        c1.intoArray(out, to + 2 * BLOCK + LANES);
        c2.intoArray(out, to + 2 * BLOCK + 2 * LANES);
        c3.intoArray(out, to + 2 * BLOCK + 3 * LANES);
    }

    /**
     * Adds rows with ramping gains to a tile of two outputs by four vectors, with the arguments of {@link #gliding}. It
     * fits in the sixteen registers that go with narrower vectors, but only with the operations in this order: in the
     * order that {@link #gliding} uses, the JIT keeps a sum in memory.
     */
    static void glidingNarrow(
            float[] signals, int[] starts, int rows, float[] panel, float[] steps, float[] out, int output, int frame) {
        int to = bounded(Simd.START + output * BLOCK + frame);
        FloatVector a0 = load(out, to);
        FloatVector a1 = load(out, to + LANES);
        FloatVector a2 = load(out, to + 2 * LANES);
        FloatVector a3 = load(out, to + 3 * LANES);
        FloatVector b0 = load(out, to + BLOCK);
        FloatVector b1 = load(out, to + BLOCK + LANES);
        FloatVector b2 = load(out, to + BLOCK + 2 * LANES);
        FloatVector b3 = load(out, to + BLOCK + 3 * LANES);
        FloatVector taken = load(steps, frame);
        int first = bounded(Simd.START + 2 * BATCH * output);
        for (int row = 0; row < (rows & (2 * BATCH - 1)); row++) {
            int start = bounded(starts[row] + frame);
            int at = first + row;
            FloatVector stepA = all(panel[at + BATCH]);
            FloatVector stepB = all(panel[at + 3 * BATCH]);
            FloatVector gainA = fma(taken, stepA, all(panel[at]));
            FloatVector gainB = fma(taken, stepB, all(panel[at + 2 * BATCH]));
            FloatVector x = load(signals, start);
            a0 = fma(x, gainA, a0);
            b0 = fma(x, gainB, b0);
            gainA = gainA.add(stepA);
            gainB = gainB.add(stepB);
            x = load(signals, start + LANES);
            a1 = fma(x, gainA, a1);
            b1 = fma(x, gainB, b1);
            gainA = gainA.add(stepA);
            gainB = gainB.add(stepB);
            x = load(signals, start + 2 * LANES);
            a2 = fma(x, gainA, a2);
            b2 = fma(x, gainB, b2);
            gainA = gainA.add(stepA);
            gainB = gainB.add(stepB);
            x = load(signals, start + 3 * LANES);
            a3 = fma(x, gainA, a3);
            b3 = fma(x, gainB, b3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + LANES);
        a2.intoArray(out, to + 2 * LANES);
        a3.intoArray(out, to + 3 * LANES);
        b0.intoArray(out, to + BLOCK);
        b1.intoArray(out, to + BLOCK + LANES);
        b2.intoArray(out, to + BLOCK + 2 * LANES);
        b3.intoArray(out, to + BLOCK + 3 * LANES);
    }
}

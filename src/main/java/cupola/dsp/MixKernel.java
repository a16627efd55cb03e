package cupola.dsp;

import static cupola.dsp.Simd.BLOCK;
import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;

/** The matrix product at the heart of the mixer, in register tiles of six outputs by two vectors. */
final class MixKernel {
    static final int TILE = 6;

    private MixKernel() {}

    /** Adds to the tile of {@code out} that starts at an output and a frame. */
    static void tile(float[] signals, float[] gains, int stride, int rows, float[] out, int output, int frame) {
        int to = output * BLOCK + frame;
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
        int at = output;
        for (int row = 0; row < rows; row++) {
            FloatVector x0 = load(signals, row * BLOCK + frame);
            FloatVector x1 = load(signals, row * BLOCK + frame + LANES);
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
            at += stride;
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
}

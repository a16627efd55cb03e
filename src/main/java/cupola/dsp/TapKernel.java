package cupola.dsp;

import static cupola.dsp.Simd.BLOCK;
import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The vector code of {@link TappedLine}. It reads a row at a fractional position that drifts slowly, with the same
 * interpolation as {@link CatmullRom}. The class has no state.
 */
final class TapKernel {
    /** The fastest drift that {@link #read} can follow, in frames for each frame of output. */
    static final double FASTEST = 1.0 / LANES;

    private static final float[] STEPS = new float[LANES];

    static {
        for (int i = 0; i < LANES; i++) {
            STEPS[i] = i;
        }
    }

    private TapKernel() {}

    /**
     * Fills the row {@code out}, reading its frame i from the position {@code at + i + i * gain} in the ring. Here
     * {@code gain} is the drift, not a level. Its magnitude must not exceed {@link #FASTEST}, so that the frames of one
     * vector span at most two whole offsets.
     */
    static void read(float[] ring, double at, double gain, float[] out) {
        FloatVector drift = load(STEPS, 0).mul(all((float) gain));
        double lowest = gain < 0 ? gain * (LANES - 1) : 0;
        for (int i = 0; i < BLOCK; i += LANES) {
            double first = at + i + i * gain;
            int whole = (int) (first + lowest);
            FloatVector offset = drift.add(all((float) (first - whole)));
            VectorMask<Float> past = offset.compare(VectorOperators.GE, all(1));
            FloatVector t = offset.blend(offset.sub(all(1)), past);
            FloatVector x1 = load(ring, whole);
            FloatVector x2 = load(ring, whole + 1);
            FloatVector x3 = load(ring, whole + 2);
            FloatVector a = load(ring, whole - 1).blend(x1, past);
            FloatVector b = x1.blend(x2, past);
            FloatVector c = x2.blend(x3, past);
            FloatVector d = x3.blend(load(ring, whole + 3), past);
            FloatVector third = fma(all(3), b.sub(c), d.sub(a));
            FloatVector second = a.add(c).sub(b.add(b)).sub(third);
            fma(t.mul(all(0.5f)), fma(t, fma(t, third, second), c.sub(a)), b).intoArray(out, i);
        }
    }
}

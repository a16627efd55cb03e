package cupola.dsp;

import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * A power of the distance from one point to many, vectorised across the many. The logarithm and exponential are
 * series of our own because the Vector API's give other last bits once compiled, and live playback must equal the
 * render. Distances up to 4 km and exponents down to -5 keep every square within a float's range. One thread.
 */
public final class DistanceKernel {
    /** Adding it rounds a small float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 12_582_912f;
    private static final int ROUNDER_BITS = 0x4B400000;
    private static final int ROOT_HALF_BITS = 0x3F3504F3;
    private static final int MANTISSA_BITS = 23;

    private final float[] xs;
    private final float[] ys;
    private final float[] zs;
    /** 1 for a real point, 0 for padding. */
    private final float[] present;
    private final float[] lanes = new float[LANES];

    public DistanceKernel(float[] x, float[] y, float[] z) {
        int length = Simd.padded(x.length);
        xs = Arrays.copyOf(x, length);
        ys = Arrays.copyOf(y, length);
        zs = Arrays.copyOf(z, length);
        present = new float[length];
        Arrays.fill(present, 0, x.length, 1);
    }

    /** Writes offset + sqrt(distance² + blur²) for each point; {@code out} is {@link Simd#padded}. */
    public void distances(float x, float y, float z, float blur, float offset, float[] out) {
        for (int i = 0; i < xs.length; i += LANES) {
            FloatVector dx = load(xs, i).sub(all(x));
            FloatVector dy = load(ys, i).sub(all(y));
            FloatVector dz = load(zs, i).sub(all(z));
            fma(dx, dx, fma(dy, dy, fma(dz, dz, all(blur * blur)))).sqrt().add(all(offset)).intoArray(out, i);
        }
    }

    /** Replaces each positive value by its base-2 logarithm. */
    public void log2(float[] values) {
        for (int i = 0; i < xs.length; i += LANES) {
            IntVector bits = load(values, i).reinterpretAsInts();
            IntVector octave = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
            FloatVector rest = bits.sub(octave.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsFloats();
            FloatVector s = rest.sub(all(1)).div(rest.add(all(1)));
            FloatVector s2 = s.mul(s);
            FloatVector series = fma(s2, fma(s2, fma(s2, all(0.4121986f), all(0.577078f)), all(0.9617967f)),
                    all(2.88539f));
            fma(s, series, octave.add(ROUNDER_BITS).reinterpretAsFloats().sub(all(ROUNDER))).intoArray(values, i);
        }
    }

    /** Replaces each value v by 2^(factor x v), and returns the sum of the results' squares. */
    public float exp2(float[] values, float factor) {
        FloatVector power = all(0);
        for (int i = 0; i < xs.length; i += LANES) {
            FloatVector exponent = load(values, i).mul(all(factor));
            FloatVector rounded = exponent.add(all(ROUNDER));
            FloatVector r = exponent.sub(rounded.sub(all(ROUNDER)));
            FloatVector high = fma(r, fma(r, fma(r, all(1.540353e-4f), all(1.3333558e-3f)), all(9.618129e-3f)),
                    all(5.550411e-2f));
            FloatVector series = fma(r, fma(r, fma(r, high, all(0.2402265f)), all(0.6931472f)), all(1));
            FloatVector weight = series.reinterpretAsInts()
                    .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats().mul(load(present, i));
            weight.intoArray(values, i);
            power = fma(weight, weight, power);
        }
        power.intoArray(lanes, 0);
        return Simd.sum(lanes);
    }

    /** Multiplies each value. */
    public void scale(float[] values, float factor) {
        for (int i = 0; i < xs.length; i += LANES) {
            load(values, i).mul(all(factor)).intoArray(values, i);
        }
    }
}

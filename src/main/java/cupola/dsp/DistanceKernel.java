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
    /** Rows are worked on together because each step waits for the one before, and other rows fill that wait. */
    public static final int BATCH = 16;
    /** Adding it rounds a small float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 12_582_912f;

    private static final int ROUNDER_BITS = 0x4B400000;
    private static final int ROOT_HALF_BITS = 0x3F3504F3;
    private static final int MANTISSA_BITS = 23;

    private final float[] xs;
    private final float[] ys;
    private final float[] zs;
    /** Each point's weight; 0 for padding. */
    private final float[] present;

    private final float[] values;
    private final float[] lanes = new float[BATCH * LANES];

    public DistanceKernel(float[] x, float[] y, float[] z, float[] weights) {
        int length = Simd.padded(x.length);
        xs = Arrays.copyOf(x, length);
        ys = Arrays.copyOf(y, length);
        zs = Arrays.copyOf(z, length);
        present = Arrays.copyOf(weights, length);
        values = Simd.aligned(BATCH * length);
    }

    /**
     * Fills a row for each of {@code rows} origins with offset + sqrt(distance² + blur²). An origin is four floats:
     * x, y, z and its exponent.
     */
    public void distances(float[] origins, int rows, float blur, float offset) {
        for (int i = 0; i < xs.length; i += LANES) {
            FloatVector x = load(xs, i);
            FloatVector y = load(ys, i);
            FloatVector z = load(zs, i);
            for (int row = 0; row < rows; row++) {
                FloatVector dx = x.sub(all(origins[4 * row]));
                FloatVector dy = y.sub(all(origins[4 * row + 1]));
                FloatVector dz = z.sub(all(origins[4 * row + 2]));
                fma(dx, dx, fma(dy, dy, fma(dz, dz, all(blur * blur))))
                        .sqrt()
                        .add(all(offset))
                        .intoArray(values, Simd.START + row * xs.length + i);
            }
        }
    }

    /** Replaces each value by its base-2 logarithm. */
    public void log2(int rows) {
        for (int i = Simd.START; i < Simd.START + rows * xs.length; i += LANES) {
            IntVector bits = load(values, i).reinterpretAsInts();
            IntVector octave = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
            FloatVector rest = bits.sub(octave.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats();
            FloatVector s = rest.sub(all(1)).div(rest.add(all(1)));
            FloatVector s2 = s.mul(s);
            FloatVector series =
                    fma(s2, fma(s2, fma(s2, all(0.4121986f), all(0.577078f)), all(0.9617967f)), all(2.88539f));
            fma(s, series, octave.add(ROUNDER_BITS).reinterpretAsFloats().sub(all(ROUNDER)))
                    .intoArray(values, i);
        }
    }

    /** Replaces each value v by 2^(exponent x v). */
    public void exp2(float[] origins, int rows) {
        for (int row = 0; row < rows; row++) {
            FloatVector power = all(0);
            FloatVector factor = all(origins[4 * row + 3]);
            for (int i = 0; i < xs.length; i += LANES) {
                FloatVector exponent =
                        load(values, Simd.START + row * xs.length + i).mul(factor);
                FloatVector rounded = exponent.add(all(ROUNDER));
                FloatVector r = exponent.sub(rounded.sub(all(ROUNDER)));
                FloatVector high = fma(
                        r, fma(r, fma(r, all(1.540353e-4f), all(1.3333558e-3f)), all(9.618129e-3f)), all(5.550411e-2f));
                FloatVector series = fma(r, fma(r, fma(r, high, all(0.2402265f)), all(0.6931472f)), all(1));
                FloatVector weight = series.reinterpretAsInts()
                        .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                        .reinterpretAsFloats()
                        .mul(load(present, i));
                weight.intoArray(values, Simd.START + row * xs.length + i);
                power = fma(weight, weight, power);
            }
            power.intoArray(lanes, row * LANES);
        }
    }

    /** The sum of the squares of a row after {@link #exp2}. */
    public float power(int row) {
        return Simd.sum(lanes, row * LANES);
    }

    /** Writes each row times its factor to an array of its own, which is {@link Simd#padded}. */
    public void scale(float[] factors, int rows, float[][] out) {
        for (int i = 0; i < xs.length; i += LANES) {
            for (int row = 0; row < rows; row++) {
                load(values, Simd.START + row * xs.length + i)
                        .mul(all(factors[row]))
                        .intoArray(out[row], i);
            }
        }
    }
}

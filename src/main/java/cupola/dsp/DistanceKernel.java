package cupola.dsp;

import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * A power of the distance from one point to many, vectorised across the many. Distances up to 4 km and exponents down
 * to -5 keep every square within a float's range. One thread.
 */
public final class DistanceKernel {
    /** Rows are worked on together because each step waits for the one before, and other rows fill that wait. */
    public static final int BATCH = 16;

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
                Simd.sqrt(fma(dx, dx, fma(dy, dy, fma(dz, dz, all(blur * blur)))))
                        .add(all(offset))
                        .intoArray(values, Simd.START + row * xs.length + i);
            }
        }
    }

    /** Replaces each value by its base-2 logarithm. */
    public void log2(int rows) {
        for (int i = Simd.START; i < Simd.START + rows * xs.length; i += LANES) {
            Simd.log2(load(values, i)).intoArray(values, i);
        }
    }

    /** Replaces each value v by 2^(exponent x v). */
    public void exp2(float[] origins, int rows) {
        for (int row = 0; row < rows; row++) {
            FloatVector power = all(0);
            FloatVector factor = all(origins[4 * row + 3]);
            for (int i = 0; i < xs.length; i += LANES) {
                FloatVector weight = Simd.exp2(
                                load(values, Simd.START + row * xs.length + i).mul(factor))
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

package cupola.dsp;

import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Computes DBAP's gains: a power of the distance from a source to each of many points, the speakers, vectorised across
 * the points. Distances up to 4 km and exponents down to -5 keep every square within a float's range.
 *
 * <p>Here a row is one source's value for each point. Call {@link #distances}, {@link #log2}, {@link #exp2} and
 * {@link #scale} in that order on a batch of rows. An instance belongs to one thread.
 */
public final class DistanceKernel {
    /**
     * The most rows in a batch. Rows are computed together because each step waits for the result of the one before,
     * and the processor can work on other rows meanwhile.
     */
    public static final int BATCH = 16;

    private final float[] xs;
    private final float[] ys;
    private final float[] zs;

    /** Each point's weight, or 0 for the padding after the last point. */
    private final float[] present;

    private final float[] values;

    /** For each row, a vector of partial sums of its squared gains. */
    private final float[] lanes = new float[BATCH * LANES];

    /** Creates a kernel for fixed points, given each one's coordinates and weight. */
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

    /** Replaces each value v by weight × 2^(exponent × v), with the point's weight and the origin's exponent. */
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

    /** Returns the sum of the squares of a row, after {@link #exp2}. */
    public float power(int row) {
        return Simd.sum(lanes, row * LANES);
    }

    /** Writes each row, times its factor, to its own array in {@code out}, whose length must be {@link Simd#padded}. */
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

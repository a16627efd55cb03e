package cupola.dsp;

import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.START;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;

/**
 * The law of {@link DistanceKernel}, vectorised across sources instead, which needs no sum across lanes and leaves the
 * gains as {@link MixKernel} takes them. Each call does one vector of sources, from {@code lane} on.
 */
final class BankKernel {
    private static final int ROWS = MatrixMixer.BATCH;

    private BankKernel() {}

    /** {@code places} has a row each of x, y, z and level; {@code speakers} has x, y, z and weight for each in turn. */
    static void distances(float[] places, int lane, float[] speakers, float blur, float offset, float[] values) {
        FloatVector x = load(places, lane);
        FloatVector y = load(places, ROWS + lane);
        FloatVector z = load(places, 2 * ROWS + lane);
        FloatVector floor = all(blur * blur);
        for (int i = 0, at = START; i < speakers.length - 3; i += 4, at += LANES) {
            FloatVector dx = x.sub(all(speakers[i]));
            FloatVector dy = y.sub(all(speakers[i + 1]));
            FloatVector dz = z.sub(all(speakers[i + 2]));
            Simd.sqrt(fma(dx, dx, fma(dy, dy, fma(dz, dz, floor))))
                    .add(all(offset))
                    .intoArray(values, at);
        }
    }

    /** A pass of its own, since a processor overlaps more turns of a short loop. */
    static void logarithms(int count, float[] values) {
        for (int i = 0; i < count; i++) {
            Simd.log2(load(values, START + i * LANES)).intoArray(values, START + i * LANES);
        }
    }

    /** Makes gains of the logarithms, and leaves the sums of their squares in {@code power}. */
    static void powers(float[] speakers, float exponent, float[] values, float[] power) {
        FloatVector sum = all(0);
        for (int i = 3, at = START; i < speakers.length; i += 4, at += LANES) {
            FloatVector gain = Simd.exp2(load(values, at).mul(all(exponent))).mul(all(speakers[i]));
            gain.intoArray(values, at);
            sum = fma(gain, gain, sum);
        }
        sum.intoArray(power, 0);
    }

    /** Writes a panel that goes from the {@code ends} to the gains, scaled to their levels; those become the ends. */
    static void slopes(
            float[] values,
            float[] places,
            int lane,
            float[] power,
            int count,
            float share,
            float[] ends,
            int first,
            float[] panel) {
        FloatVector factor = load(places, 3 * ROWS + lane).div(Simd.sqrt(load(power, 0)));
        for (int i = 0; i < count; i++) {
            FloatVector start = load(ends, first + i * LANES);
            FloatVector end = load(values, START + i * LANES).mul(factor);
            end.intoArray(ends, first + i * LANES);
            start.intoArray(panel, START + 2 * ROWS * i + lane);
            end.sub(start).mul(all(share)).intoArray(panel, START + 2 * ROWS * i + ROWS + lane);
        }
    }
}

package cupola.dsp;

import static cupola.dsp.Simd.LANES;
import static cupola.dsp.Simd.START;
import static cupola.dsp.Simd.all;
import static cupola.dsp.Simd.fma;
import static cupola.dsp.Simd.load;

import jdk.incubator.vector.FloatVector;

/**
 * The vector code of {@link GainBank}. It computes the same gains as {@link DistanceKernel}, but with a source in each
 * lane instead of a speaker. That needs no sum across lanes, and leaves the gains as {@link MixKernel} takes them.
 *
 * <p>The four methods are called in order for one vector of a batch's sources, which starts at {@code lane}. Between
 * them, {@code values} holds a vector for each speaker. The class has no state.
 */
final class BankKernel {
    private static final int ROWS = MatrixMixer.BATCH;

    private BankKernel() {}

    /**
     * Writes offset + sqrt(distance² + blur²) from each source to each speaker into {@code values}.
     *
     * @param places the batch's x coordinates, then its y coordinates, z coordinates and levels
     * @param speakers x, y, z and weight for each speaker in turn
     */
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

    /**
     * Replaces the values for {@code count} speakers by their base-2 logarithms. This is a pass of its own, since a
     * processor overlaps more iterations of a short loop.
     */
    static void logarithms(int count, float[] values) {
        for (int i = 0; i < count; i++) {
            Simd.log2(load(values, START + i * LANES)).intoArray(values, START + i * LANES);
        }
    }

    /**
     * Turns the logarithms into gains, weight × 2^(exponent × value), and leaves the sum of each source's squared gains
     * in {@code power}.
     */
    static void powers(float[] speakers, float exponent, float[] values, float[] power) {
        FloatVector sum = all(0);
        for (int i = 3, at = START; i < speakers.length; i += 4, at += LANES) {
            FloatVector gain = Simd.exp2(load(values, at).mul(all(exponent))).mul(all(speakers[i]));
            gain.intoArray(values, at);
            sum = fma(gain, gain, sum);
        }
        sum.intoArray(power, 0);
    }

    /**
     * Normalises the gains and scales them to the sources' levels, then writes a panel that ramps to them from the last
     * block's gains.
     *
     * @param count the number of speakers
     * @param share the fraction of the block that one vector of frames covers
     * @param ends the last block's gains from the index {@code first} on, which the new ones replace
     */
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

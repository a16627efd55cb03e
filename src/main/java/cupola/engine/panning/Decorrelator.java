package cupola.engine.panning;

import cupola.dsp.Convolver;
import cupola.dsp.Fft;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One speaker's decorrelation filter, as ITU-R BS.2127 designs it: 512 taps with a flat magnitude and random phases, at
 * any sample rate. It costs next to nothing while its input is silent. Only the audio thread filters.
 */
final class Decorrelator {
    static final int TAPS = 512;

    private static final int PARTITIONS = TAPS / Simd.BLOCK;
    private static final double[] COSINES = IntStream.range(0, TAPS)
            .mapToDouble(i -> Math.cos(2 * Math.PI * i / TAPS))
            .toArray();

    private final Convolver convolver = new Convolver(1, PARTITIONS);
    private final float[][] filter;
    private final float[] row = new float[Simd.BLOCK];

    /** How many more blocks must be filtered before the convolver holds nothing but zeros. */
    private int ringingBlocks;

    Decorrelator(int seed) {
        filter = new float[][] {new Fft().partitions(taps(seed))};
    }

    /** Returns the filter for a seed, with unit energy. It is the one that the EBU's renderer makes from that seed. */
    static float[] taps(int seed) {
        int[] random = mersenneTwister(seed, TAPS / 2 - 1);
        double[] sums = new double[TAPS];
        for (int bin = 1; bin < TAPS / 2; bin++) {
            double phase = 2 * Math.PI * Integer.toUnsignedLong(random[bin - 1]) / 0x1p32;
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            for (int n = 0; n < TAPS; n++) {
                sums[n] += cos * COSINES[bin * n % TAPS] + sin * COSINES[(bin * n + TAPS / 4) % TAPS];
            }
        }
        float[] taps = new float[TAPS];
        for (int n = 0; n < TAPS; n++) {
            taps[n] = (float) (((n % 2 == 0 ? 2 : 0) + 2 * sums[n]) / TAPS);
        }
        return taps;
    }

    /**
     * Returns the first outputs of MT19937 (Matsumoto and Nishimura 1998), which the JDK lacks. At most 624 are given.
     */
    private static int[] mersenneTwister(int seed, int count) {
        int[] state = new int[624];
        state[0] = seed;
        for (int i = 1; i < state.length; i++) {
            state[i] = 1_812_433_253 * (state[i - 1] ^ (state[i - 1] >>> 30)) + i;
        }
        int[] outputs = new int[count];
        for (int i = 0; i < count; i++) {
            int joined = (state[i] & 0x8000_0000) | (state[(i + 1) % state.length] & 0x7fff_ffff);
            state[i] = state[(i + 397) % state.length] ^ (joined >>> 1) ^ ((joined & 1) == 0 ? 0 : 0x9908_b0df);
            int value = state[i] ^ (state[i] >>> 11);
            value ^= (value << 7) & 0x9d2c_5680;
            value ^= (value << 15) & 0xefc6_0000;
            outputs[i] = value ^ (value >>> 18);
        }
        return outputs;
    }

    /**
     * Filters the row at the index {@code at} of {@code in}, and adds it to the same row of {@code out}. Returns true
     * if the filter still holds some signal.
     */
    boolean addFiltered(float[] in, int at, Block block, float[] out) {
        Arrays.fill(in, at + block.frames, at + Simd.BLOCK, 0);
        ringingBlocks = RowKernel.peak(in, at) != 0 ? PARTITIONS + 2 : ringingBlocks;
        if (ringingBlocks > 0) {
            ringingBlocks--;
            System.arraycopy(in, at, row, 0, Simd.BLOCK);
            convolver.push(row);
            convolver.pull(filter, row, 0);
            RowKernel.add(row, 0, 1, 1, block.ramp, out, at);
        }
        return ringingBlocks > 0;
    }
}

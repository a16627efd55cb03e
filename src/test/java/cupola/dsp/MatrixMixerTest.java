package cupola.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import cupola.fixture.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMixerTest {
    @ParameterizedTest
    @CsvSource({"1,1", "5,7", "33,6", "128,54"})
    void theTiledKernelEqualsThePlainLoop(int sources, int outputs) {
        int block = Simd.BLOCK;
        float[] ramp = Signals.of(block, i -> (double) i / block);
        float[] fast = new float[MatrixMixer.rowsFor(outputs) * block];
        float[] plain = new float[fast.length];
        MatrixMixer mixer = new MatrixMixer(outputs);
        mixer.begin(fast);
        for (int source = 0; source < sources; source++) {
            float[] signal = Signals.noise(block, source);
            float[] first = Signals.noise(outputs, 1000 + source);
            float[] last = source % 3 == 0 ? first : Signals.noise(outputs, 2000 + source);
            if (first == last) {
                mixer.add(signal, 0, 0.5f, 1, ramp, first);
            } else {
                mixer.add(signal, 0, 0.5f, 1, ramp, first, last);
            }
            for (int output = 0; output < outputs; output++) {
                for (int i = 0; i < block; i++) {
                    plain[output * block + i] += signal[i] * (0.5f + 0.5f * ramp[i]) * (first[output]
                            + ramp[i] * (last[output] - first[output]));
                }
            }
        }
        mixer.flush();
        assertArrayEquals(plain, fast, 1e-5f);
    }
}

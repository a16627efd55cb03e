package cupola.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import cupola.fixture.Signals;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMixerTest {
    @ParameterizedTest
    @CsvSource({"1,1", "5,7", "33,6", "128,54"})
    void theTiledKernelEqualsThePlainLoop(int sources, int outputs) {
        int block = Simd.BLOCK;
        float[] ramp = Signals.of(block, i -> (double) i / block);
        float[] fast = new float[outputs * block];
        float[] plain = new float[fast.length];
        MatrixMixer mixer = new MatrixMixer(outputs);
        mixer.begin(block);
        float[] signals = Signals.noise(sources * block, 0);
        for (int source = 0; source < sources; source++) {
            float[] first = Arrays.copyOf(Signals.noise(outputs, 1000 + source), Simd.padded(outputs));
            float[] last = source % 2 == 0 ? first : Arrays.copyOf(Signals.noise(outputs, 2000 + source), first.length);
            float to = source % 3 == 0 ? 1 : 0.5f;
            mixer.add(signals, source * block, 0.5f, to, first, last);
            for (int output = 0; output < outputs; output++) {
                for (int i = 0; i < block; i++) {
                    plain[output * block + i] += signals[source * block + i]
                            * ((1 - ramp[i]) * 0.5f * first[output] + ramp[i] * to * last[output]);
                }
            }
        }
        mixer.finish(fast);
        assertArrayEquals(plain, fast, 1e-5f);
    }
}

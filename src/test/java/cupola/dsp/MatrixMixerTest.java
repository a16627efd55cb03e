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

    @ParameterizedTest
    @CsvSource({"1", "2", "3", "7", "31"})
    void aBankWithGapsEqualsThePlainLaw(int every) {
        int block = Simd.BLOCK;
        int outputs = 7;
        float[] speakers = Signals.of(4 * outputs, i -> i % 4 == 3 ? 1 : i % 5 - 2);
        float[] signals = Signals.noise(GainBank.BATCH * block, 0);
        float[] fast = new float[outputs * block];
        float[] plain = new float[fast.length];
        GainBank bank = new GainBank(GainBank.BATCH, speakers);
        for (int source = every - 1; source < GainBank.BATCH; source += every) {
            float[] first = Signals.noise(outputs, source + 1);
            bank.importGains(source, first, 1);
            bank.add(source, source * block, source / 8f, 1, 0, 0.5f);
            for (int output = 0; output < outputs; output++) {
                double distance = Math.hypot(
                        source / 8.0 - speakers[4 * output],
                        Math.hypot(1 - speakers[4 * output + 1], speakers[4 * output + 2]));
                float change = (float) (0.5 * Math.pow(1 + distance, -1.5)) - first[output];
                for (int i = 0; i < block; i++) {
                    plain[output * block + i] += signals[source * block + i] * (first[output] + change * i / block);
                }
            }
        }
        MatrixMixer mixer = new MatrixMixer(outputs);
        mixer.begin(block);
        bank.mix(0, 0, 1, -1.5f, false, signals, mixer);
        mixer.finish(fast);
        assertArrayEquals(plain, fast, 1e-5f);
    }
}

package cupola.dsp;

import cupola.fixture.Signals;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH on the two kernels that DBAP spends its time in, for 128 sources and 54 speakers. bin/measure runs it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmark {
    private final float[] signals = Simd.aligned(128 * Simd.BLOCK);
    private final float[] panel = MatrixMixer.newPanel(54);
    private final int[] rows = IntStream.range(0, GainBank.BATCH).toArray();
    private final int[] starts =
            IntStream.of(rows).map(row -> Simd.START + row * Simd.BLOCK).toArray();
    private final MatrixMixer mixer = new MatrixMixer(54);
    private final GainBank bank = new GainBank(128, Signals.of(4 * 54, i -> 1 + i % 7));

    @Benchmark
    public void mix() {
        mixer.begin(Simd.BLOCK);
        for (int first = 0; first < 128; first += GainBank.BATCH) {
            mixer.multiply(signals, starts, rows.length, panel);
        }
    }

    @Benchmark
    public void panAndMix() {
        mixer.begin(Simd.BLOCK);
        for (int first = 0; first < 128; first += GainBank.BATCH) {
            for (int row : rows) {
                bank.add(first + row, starts[row], row, 1, 2, 1);
            }
            bank.mix(first, 0, 1, -1.5f, true, signals, mixer);
        }
    }
}

package cupola.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.engine.output.OutputConfig;
import cupola.engine.source.LoadShedder;
import cupola.engine.warmup.SyntheticScene;
import cupola.fixture.Await;
import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.mix.EngineReadout;
import cupola.mix.Group;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.stream.AudioStream;
import cupola.stream.MediaFiles;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealTimeTest {
    @ParameterizedTest
    @ValueSource(ints = {16, 64, 100, 441, 4096})
    void liveOutputEqualsTheOfflineRenderAtAnyBufferSize(int buffer, @TempDir Path folder) throws IOException {
        Setup setup = Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder, 1)), "7.1.4");
        float[][] offline = Fixtures.render(setup, folder);
        try (AudioStream stream = AudioStream.prefetching(setup.scene(), Signals.RATE, MediaFiles.ANY)) {
            RenderPlan plan = new RenderPlan(
                    setup.scene(),
                    stream,
                    setup.layout(),
                    new OutputConfig(setup.room().routing(), MonitorMode.SPEAKERS, 12),
                    Signals.RATE);
            Engine engine = new Engine(new EngineState(plan, setup.mix(), Transport.STOPPED), Signals.RATE);
            engine.render(new float[12][64], 64);
            Await.until("read ahead", () -> stream.isLoaded(Signals.RATE - 1));
            engine.set(new EngineState(plan, setup.mix(), Transport.STOPPED.withPlaying(true)));
            // The engine has rendered one block ahead, so the start comes after that.
            engine.render(new float[12][64], 64);
            float[][] out = new float[12][buffer];
            for (int at = 0; at + buffer <= Signals.RATE; at += buffer) {
                engine.render(out, buffer);
                for (int channel = 0; channel < 12; channel++) {
                    assertArrayEquals(Arrays.copyOfRange(offline[channel], at, at + buffer), out[channel]);
                }
            }
        }
    }

    /** A source in a group never coasts. */
    @Test
    void coastingGivesTheSameSamples() throws IOException {
        List<float[][]> heard = new ArrayList<>();
        for (int group : new int[] {-1, 0}) {
            float[] tone = Signals.of(48_000, i -> i / 3000 % 4 == 3 ? 0 : Math.sin(i / 9.0) / 4);
            EngineHarness harness = new EngineHarness(
                    "dome-24", SyntheticScene.of(2, 48_000, Signals.RATE).sources(), tone, tone);
            harness.mix = harness.mix
                    .withGroups(List.of(new Group("")))
                    .withStrip(0, strip -> strip.inGroup(group))
                    .withStrip(1, strip -> strip.inGroup(group));
            harness.transport = harness.transport.withLoop(true).withRegion(0, 0.55);
            harness.play(5000);
            harness.set(Parameter.SPEAKER_MIX, -9).set(Parameter.FOCUS, 3).play(9000);
            harness.mix = harness.mix.withStrip(1, strip -> strip.withGainDb(-4));
            harness.play(15_000);
            harness.set(Parameter.SPATIALIZER, 1).play(9000);
            heard.add(harness.heard());
        }
        assertTrue(Signals.peak(heard.getFirst()[0]) > 0.001);
        assertArrayEquals(heard.getFirst(), heard.getLast());
    }

    @Test
    void aRacingReaderSeesNoTornSnapshotAndMissesNoPeak() {
        ReadoutExchange exchange = new ReadoutExchange();
        int rounds = 100_000;
        Thread.ofPlatform().daemon().start(() -> {
            EngineReadout live = new EngineReadout();
            live.sources = 100;
            live.buses = 1;
            for (int i = 1; i <= rounds; i++) {
                live.frame = i;
                Arrays.fill(live.places, 0, 300, i);
                live.busPeaks[0] = rounds - i;
                exchange.publish(live);
            }
        });
        for (long seen = 0; seen < rounds; ) {
            EngineReadout read = exchange.take();
            if (read != null) {
                assertTrue(IntStream.range(0, 300).allMatch(i -> read.places[i] == read.frame));
                assertTrue(read.busPeaks[0] >= rounds - seen - 1, "the first unread peak is the highest");
                seen = read.frame;
            }
        }
    }

    @Test
    void theGovernorStepsDownAfterThreeOverloadsAndBackAfterTwoCalmSeconds() {
        LoadGovernor governor = new LoadGovernor();
        BiConsumer<Integer, Double> run =
                (count, share) -> IntStream.range(0, count).forEach(_ -> governor.measure(share / 64, 1 / 64.0, false));
        run.accept(2, 0.95);
        run.accept(1, 0.8);
        run.accept(2, 0.95);
        assertEquals(0, governor.level());
        run.accept(1, 0.95);
        assertEquals(1, governor.level());
        run.accept(30, 0.95);
        assertEquals(2, governor.level(), "thinning needs the user's leave");
        run.accept(500, 0.8);
        run.accept(127, 0.5);
        assertEquals(2, governor.level());
        run.accept(1, 0.5);
        assertEquals(1, governor.level());
        IntStream.range(0, 30).forEach(_ -> governor.measure(1, 1, true));
        assertEquals(LoadShedder.FEW_SOURCES, governor.level());
    }

    @Test
    void aDroppedSourceComesBackInSync() throws IOException {
        float[] quiet = Signals.of(96_000, i -> 0.001 + i / 1e8);
        Source loud = EngineHarness.of(SourceKind.BED, "M-030", -30);
        float[] tone = Signals.steady(96_000, 0.1);
        EngineHarness harness = new EngineHarness(
                "stereo",
                List.of(EngineHarness.of(SourceKind.BED, "M+030", 30), loud, loud, loud),
                quiet,
                tone,
                tone,
                tone);
        harness.settled();
        harness.engine.governor().forceLevel(LoadShedder.FEW_SOURCES);
        harness.settled();
        assertArrayEquals(new float[] {0, 0.3f}, harness.settled(), 1e-6f);
        harness.engine.governor().forceLevel(0);
        assertEquals(quiet[4 * 9600 - 1], harness.settled()[0]);
    }
}

package cupola.engine.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.dsp.Simd;
import cupola.engine.ExternalLinks;
import cupola.engine.cue.CueClip;
import cupola.engine.cue.CueCommand;
import cupola.engine.node.LineArrayRenderer;
import cupola.engine.relay.Relay;
import cupola.engine.relay.SourceFeed;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.workspace.room.Room;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimiterTest {
    private static final int RATE = Signals.RATE;

    private static Source bed(String label, double azimuth) {
        return EngineHarness.of(SourceKind.BED, label, azimuth);
    }

    /** The tracks go straight to the left and the right speaker. */
    private static EngineHarness pair(float[] left, float[] right) throws IOException {
        return new EngineHarness("stereo", List.of(bed("M+030", 30), bed("M-030", -30)), left, right);
    }

    /** Returns all that is not a tone in the second half of a second, as a share of that tone. */
    private static double distortion(float[] signal, double hertz) {
        int from = RATE / 2;
        double sine = 0;
        double cosine = 0;
        for (int i = from; i < RATE; i++) {
            sine += signal[i] * Math.sin(2 * Math.PI * hertz * i / RATE) * 2 / from;
            cosine += signal[i] * Math.cos(2 * Math.PI * hertz * i / RATE) * 2 / from;
        }
        double rest = 0;
        for (int i = from; i < RATE; i++) {
            double phase = 2 * Math.PI * hertz * i / RATE;
            rest += Math.pow(signal[i] - sine * Math.sin(phase) - cosine * Math.cos(phase), 2) / from;
        }
        return Math.sqrt(2 * rest) / Math.hypot(sine, cosine);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 22, 50, 100, 440, 998, 1000, 5002, 9998, 15_000, 19_994, 20_000})
    void aToneSixDecibelsOverIsScaledAndNotReshaped(double hertz) throws IOException {
        float[] out =
                pair(Signals.sine(2 * RATE, hertz, 2), new float[2 * RATE]).play(RATE)[0];
        assertTrue(Signals.peak(out) <= 1);
        assertTrue(Signals.rms(out, RATE / 2, RATE) > 0.7);

        assertEquals(0, distortion(out, hertz), 0.003);
    }

    @Test
    void samplesUpToTheCeilingAreUntouchedAndNotDelayedAlsoSoonAfterAnOver() throws IOException {
        float[] in = Signals.sine(RATE, 1000, 1);
        in[10_000] = 4;
        float[] out = pair(in, in).play(RATE)[0];
        assertArrayEquals(Arrays.copyOf(in, 10_000 - 128), Arrays.copyOf(out, 10_000 - 128));
        assertEquals(1, out[10_000], 1e-6);
        assertArrayEquals(Arrays.copyOfRange(in, 30_000, RATE), Arrays.copyOfRange(out, 30_000, RATE));
    }

    @Test
    void theMainsShareOneSmoothGainAndTheSubwoofersHaveAnother() throws IOException {
        EngineHarness harness = new EngineHarness(
                "5.1",
                List.of(bed("M+030", 30), bed("M-030", -30), EngineHarness.of(SourceKind.LFE, "LFE", 0)),
                Signals.of(RATE, i -> i < 1000 ? 0.5 : 2),
                Signals.steady(RATE, 0.25),
                Signals.of(RATE, i -> (i < 9600 ? 0.5 : 4) / 0.95));
        float[][] out = harness.play(9000);
        assertArrayEquals(new float[] {1, 0.125f, 0, 0.5f, 0, 0}, Signals.last(out), 1e-6f);
        assertTrue(Signals.largestStep(out[1]) < 0.126 / 64);
        EngineReadout readout = harness.engine.takeReadout();
        assertEquals(6.02, readout.mainsReductionDb, 0.01);
        assertEquals(0, readout.subsReductionDb);
        assertEquals(2, readout.busPeaks[0]);
        assertEquals(0.25, readout.limitedPeaks[1]);
        assertArrayEquals(new float[] {1, 0.125f, 0, 1, 0, 0}, harness.settled(), 1e-6f);
        assertEquals(12.04, harness.engine.takeReadout().subsReductionDb, 0.01);
    }

    @Test
    void aSumOfBusesIsLimitedAsCleanlyAndAnUnroutedBusLimitsNothing() throws IOException {
        float[] tone = Signals.sine(2 * RATE, 100, 0.9);
        EngineHarness summed = pair(tone, tone);
        summed.room = summed.room.withOutputs(1, List.of(0));
        float[] out = summed.play(RATE)[0];
        assertEquals(1, Signals.peak(out), 1e-6);
        assertEquals(0, distortion(out, 100), 0.003);
        EngineHarness unrouted = pair(tone, Signals.steady(2 * RATE, 3));
        unrouted.room = unrouted.room.withOutputs(1, List.of());
        assertArrayEquals(tone, unrouted.play(2 * RATE)[0]);
    }

    @ParameterizedTest
    @EnumSource(names = {"STEREO", "BINAURAL"})
    void theMonitorMixIsLimitedCleanlyAndItsReductionIsShown(MonitorMode monitor) throws IOException {
        float[] tone = Signals.sine(2 * RATE, 200, 0.2);
        EngineHarness harness = pair(tone, tone);
        harness.monitor = monitor;
        harness.room = harness.room.withCeiling(-30);
        float[][] out = harness.play(RATE);
        assertTrue(Signals.peak(out[0]) <= Decibels.toGain(-30));
        assertEquals(0, distortion(out[0], 200), 0.003);
        assertTrue(harness.engine.takeReadout().mainsReductionDb >= 16);
    }

    @Test
    void aCeilingThatIsLoweredWhilePlayingIsRampedTo() throws IOException {
        EngineHarness harness = EngineHarness.steady("stereo", bed("M+030", 30));
        harness.play(1000);
        harness.room = harness.room.withCeiling(-40);
        assertEquals(0.01, Signals.last(harness.play(768))[0], 1e-7);
        assertTrue(Signals.largestStep(harness.heard()) < 0.003);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.1, -12, -60})
    void nothingPassesTheCeilingWhateverIsDone(double ceilingDb) throws IOException {
        Random random = new Random(13);
        float[] spikes = Signals.of(RATE, i -> i % 701 == 0 ? 900 * random.nextGaussian() : random.nextGaussian());
        EngineHarness harness = new EngineHarness(
                "5.1",
                List.of(EngineHarness.at(10, 0), EngineHarness.of(SourceKind.LFE, "LFE", 0)),
                Arrays.copyOf(spikes, 9001),
                Arrays.copyOfRange(spikes, 100, 9101));
        harness.room = harness.room.withCeiling(ceilingDb).withCalibration(0, old -> old.withGainAndDelay(24, 1));
        Room plain = harness.room;
        Room summed =
                plain.withOutputs(1, List.of(0)).withOutputs(5, List.of(0, 3)).withCeiling(ceilingDb);
        float[] broken = Signals.of(3000, i -> i % 500 == 7 ? Double.NaN : 3e38 * (i % 2));
        harness.phones = 6;
        harness.transport = harness.transport.withLoop(true);
        double peak = 0;
        for (int step = 0; step < 150; step++) {
            harness.set(Parameter.GAIN_DB, random.nextInt(-30, 13)).set(Parameter.BASS_MANAGEMENT, step / 9 % 3);
            harness.test = step % 20 < 5 ? new TestSignal(step % 6, spikes, 4, true) : null;
            float[] auditioned = step < 100 ? spikes : broken;
            harness.audition = step % 30 < 9 ? new TestSignal(0, auditioned, 4, false) : null;
            harness.test = step > 140 ? new TestSignal(1, broken, 4, true) : harness.test;
            if (step % 25 == 24) {
                harness.room = harness.room == plain ? summed : plain;
                harness.plan = null;
            }
            float[][] out = harness.play(random.nextInt(1, 1500));
            harness.engine.cues().submit(new CueCommand.Fire(new CueClip(Cue.of(Path.of("cue"), ""), spikes, RATE), 0));
            for (float[] channel : out) {
                peak = Math.max(peak, Signals.peak(channel));
            }
        }
        assertTrue(peak <= Decibels.toGain(ceilingDb) && peak > 0.99 * Decibels.toGain(ceilingDb), "peak " + peak);
    }

    @Test
    void limitingGivesTheSameSamplesAtAnyBufferSize() throws IOException {
        float[] bursts = Signals.of(20_000, i -> Math.sin(i / 7.0) * (i / 1500 % 5));
        float[][] whole = pair(bursts, Signals.noise(20_000, 1)).play(19_845);
        for (int buffer : new int[] {15, 441}) {
            EngineHarness harness = pair(bursts, Signals.noise(20_000, 1));
            IntStream.range(0, 19_845 / buffer).forEach(_ -> harness.play(buffer));
            assertArrayEquals(whole, harness.heard());
        }
    }

    @Test
    void theFinalFadeIsOverOnlyOnceItHasBeenHeard() throws IOException {
        EngineHarness harness = EngineHarness.steady("stereo", bed("M+030", 30));
        harness.play(100);
        harness.engine.fadeOut();
        for (int i = 0; i < 2000 && !harness.engine.isFadedOut(); i++) {
            harness.play(1);
        }
        assertTrue(harness.engine.isFadedOut());
        assertEquals(0, Signals.last(harness.heard())[0]);
    }

    @Test
    void aNetjuceNodeLimitsCleanlyAtItsOwnCeiling() {
        LineArrayRenderer node = new LineArrayRenderer(
                16,
                0.2,
                new int[] {0, 1},
                Spatializer.DBAP,
                new LineArrayRenderer.Placement(new double[2], 0, false),
                RATE,
                -12);
        float[][] in = {Signals.sine(RATE, 50, 0.5)};
        float[] out = new float[RATE];
        for (int at = 0; at < RATE; at += Simd.BLOCK) {
            System.arraycopy(node.render(in, at), 0, out, at, Simd.BLOCK);
        }
        assertTrue(Signals.peak(out) <= Decibels.toGain(-12) && Signals.peak(out) > 0.25);
        assertEquals(0, distortion(out, 50), 0.003);
    }

    @Test
    void theFeedForNetjuceNodesIsLimitedAndKeepsItsBalanceAndItsTiming() throws IOException {
        EngineHarness harness = pair(Signals.sine(2 * RATE, 100, 0.5), Signals.sine(2 * RATE, 100, 0.125));
        SourceFeed feed = new SourceFeed(2, 4 * RATE);
        harness.links = new ExternalLinks(null, new Relay(2, new float[0][], feed));
        harness.room = harness.room.withCeiling(-12);
        float[][] local = harness.play(RATE);
        float[][] sent = new float[2][RATE];
        assertEquals(RATE, feed.ring().available());
        feed.ring().read(sent, RATE);
        assertTrue(Math.round(Signals.peak(sent[0]) * 32_768) <= Decibels.toGain(-12) * 32_768);
        assertArrayEquals(local[0], sent[0], 1e-4f);
        assertArrayEquals(local[1], sent[1], 1e-4f);
    }
}

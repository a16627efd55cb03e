package cupola.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.mix.Decibels;
import cupola.mix.Group;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.mix.Transport;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RehearsalTest {
    private static final Source LEFT = EngineHarness.of(SourceKind.BED, "M+030", 30);
    private static final Source RIGHT = EngineHarness.of(SourceKind.BED, "M-030", -30);

    @Test
    void aGroupFadesMutesSolosAndMetersItsMembers() throws IOException {
        EngineHarness harness = EngineHarness.steady("stereo", LEFT, LEFT, RIGHT);
        harness.mix = harness.mix
                .withGroups(List.of(new Group("A", Decibels.of(0.25), false, false)))
                .withStrip(0, strip -> strip.inGroup(0))
                .withStrip(1, strip -> strip.inGroup(0));
        assertArrayEquals(new float[] {0.25f, 0.5f}, harness.settled(), 1e-6f);
        assertEquals(0.25, harness.engine.takeReadout().groupPeaks[0], 1e-6);
        harness.mix = harness.mix.withGroup(0, group -> group.withSolo(true));
        assertArrayEquals(new float[] {0.25f, 0}, harness.settled(), 1e-6f);
        harness.mix = harness.mix
                .withStrip(2, strip -> strip.withSoloSafe(true))
                .withGroup(0, group -> group.withMuted(true));
        assertArrayEquals(new float[] {0, 0.05f}, harness.set(Parameter.DIM, 1).settled(), 1e-6f);
        assertTrue(harness.mix.beforeSolo(true).hasSolo());
        assertFalse(
                harness.mix.with(Parameter.EXCLUSIVE_SOLO, 1).beforeSolo(true).hasSolo());
    }

    @Test
    void aSourcesOwnFocusIsTheMixsForItAlone() throws IOException {
        float[] sharp = EngineHarness.steady("octagon", EngineHarness.at(10, 0))
                .set(Parameter.FOCUS, 4)
                .settled();
        float[] plain =
                EngineHarness.steady("octagon", EngineHarness.at(170, 0)).settled();
        assertArrayEquals(
                Signals.of(8, i -> sharp[i] + plain[i]),
                Arrays.copyOf(
                        EngineHarness.steady("octagon", EngineHarness.at(10, 0), EngineHarness.at(170, 0))
                                .voice(0, panSettings -> panSettings.withFocus(4))
                                .settled(),
                        8),
                1e-6f);
    }

    @Test
    void aSnapshotIsReachedInAStraightLineOverItsTimeWhateverElseChanges() throws IOException {
        EngineHarness harness = EngineHarness.steady("stereo", LEFT, RIGHT);
        harness.play(640);
        harness.mix = harness.mix
                .recalling(harness.mix.withStrip(0, strip -> strip.withMuted(true)), 2)
                .withStrip(1, strip -> strip.withGainDb(0));
        // The block that was rendered ahead comes first.
        harness.play(64);
        assertEquals(0.375, harness.play(24_000)[0][23_999], 1e-4);
        harness.mix = harness.mix.withStrip(1, strip -> strip.withMuted(true));
        assertArrayEquals(new float[] {0.25f, 0}, Signals.last(harness.play(24_000)), 1e-4f);
        assertEquals(0, harness.play(48_001)[0][48_000]);
    }

    @Test
    void aLoopRegionJoinsWithNoDipAndKeepsItsLength() throws IOException {
        float[] tone = Signals.sine(96_000, 750, 0.5);
        EngineHarness harness = new EngineHarness("stereo", List.of(LEFT), tone);
        harness.transport = harness.transport.withRegion(0.2, 0.4).withLoop(true);
        assertArrayEquals(tone, harness.play(96_000)[0], 1e-5f);
        assertEquals(0.3, harness.engine.takeReadout().seconds(), 0.1);
    }

    @Test
    void aLoopsEndIsCrossFadedIntoAnUnlikeStart() throws IOException {
        float[] rising = Signals.of(96_000, i -> i / 96_000.0);
        EngineHarness harness = new EngineHarness("stereo", List.of(LEFT), rising);
        harness.transport = harness.transport.withRegion(0.2, 1).withLoop(true);
        float[] out = harness.play(50_000)[0];
        assertEquals((rising[48_128] + rising[9728]) / 2, out[48_128], 1e-6);
        assertEquals(rising[9600 + 1999], out[49_999]);
        assertTrue(Signals.largestStep(out) < 0.002);
    }

    @Test
    void aScrubIsHeardForAMomentAndLeavesThePlayheadThere() throws IOException {
        EngineHarness harness = new EngineHarness("stereo", List.of(LEFT), Signals.of(96_000, i -> i / 96_000.0));
        harness.transport = Transport.STOPPED.withSeek(1, 2, true);
        float[] out = harness.play(9600)[0];
        assertEquals(0.5 + 2000 / 96_000.0, out[2000], 1e-6);
        assertEquals(0, Signals.rms(out, 4800, 9600));
        assertEquals(1, harness.engine.takeReadout().seconds());
    }

    @ParameterizedTest
    @CsvSource({"OFF,4,1", "INVERSE,4,0.25", "INVERSE,0.5,1", "LINEAR,3,0.5", "LINEAR,6,0"})
    void attenuationBeginsAtTheSpeakers(SourcePanSettings.Attenuation law, double radii, double gain)
            throws IOException {
        EngineHarness harness =
                EngineHarness.steady("quad", far(radii)).voice(0, panSettings -> panSettings.attenuated(law, 12.5));
        assertEquals(0.5 * gain, Math.sqrt(Signals.power(harness.settled())), 1e-5);
    }

    @Test
    void aFarSourceIsDullerAndLater() throws IOException {
        BiFunction<Integer, Boolean, Double> level = (hertz, air) -> assertDoesNotThrow(() -> Signals.rms(
                new EngineHarness("quad", List.of(far(10)), Signals.sine(9600, hertz, 0.5))
                        .voice(0, panSettings -> panSettings.withAirAndDoppler(air, false))
                        .play(9600)[0],
                4800,
                9600));
        assertEquals(1, level.apply(100, true) / level.apply(100, false), 0.01);
        assertTrue(level.apply(8000, true) < 0.2 * level.apply(8000, false));
        EngineHarness harness = new EngineHarness(
                        "quad", List.of(far(34.3 / 2.5)), Signals.of(9600, i -> i == 1000 ? 0.5 : 0))
                .voice(0, panSettings -> panSettings.withAirAndDoppler(false, true));
        assertEquals(1000 + 4800, Signals.loudest(harness.play(9600)[0]));
    }

    @Test
    void anApproachingSourceRisesInPitch() throws IOException {
        Source coming = EngineHarness.along(
                new Keyframe(0, Position.polar(0, 0, 1 + 2 * 34.3 / 2.5)), new Keyframe(2, Position.polar(0, 0, 1)));
        float[] out = new EngineHarness("quad", List.of(coming), Signals.sine(96_000, 1000, 0.5))
                .voice(0, panSettings -> panSettings.withAirAndDoppler(false, true))
                .play(96_000)[0];
        assertEquals(
                1100,
                IntStream.range(24_000, 72_000)
                        .filter(i -> out[i - 1] < 0 && out[i] >= 0)
                        .count(),
                1);
    }

    private static Source far(double radii) {
        return EngineHarness.along(new Keyframe(0, Position.polar(45, 0, radii)));
    }
}

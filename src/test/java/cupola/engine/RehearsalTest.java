package cupola.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Desk;
import cupola.fixture.Signals;
import cupola.mix.Decibels;
import cupola.mix.Group;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.mix.Voicing;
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
    private static final Source LEFT = Desk.of(SourceKind.BED, "M+030", 30);
    private static final Source RIGHT = Desk.of(SourceKind.BED, "M-030", -30);

    @Test
    void aGroupFadesMutesSolosAndMetersItsMembers() throws IOException {
        Desk desk = Desk.steady("stereo", LEFT, LEFT, RIGHT);
        desk.mix = desk.mix
                .withGroups(List.of(new Group("A", Decibels.of(0.25), false, false)))
                .withStrip(0, strip -> strip.inGroup(0))
                .withStrip(1, strip -> strip.inGroup(0));
        assertArrayEquals(new float[] {0.25f, 0.5f}, desk.settled(), 1e-6f);
        assertEquals(0.25, desk.engine.takeSnapshot().groupPeaks[0], 1e-6);
        desk.mix = desk.mix.withGroup(0, group -> group.withSolo(true));
        assertArrayEquals(new float[] {0.25f, 0}, desk.settled(), 1e-6f);
        desk.mix =
                desk.mix.withStrip(2, strip -> strip.withSoloSafe(true)).withGroup(0, group -> group.withMuted(true));
        assertArrayEquals(new float[] {0, 0.05f}, desk.set(Parameter.DIM, 1).settled(), 1e-6f);
        assertTrue(desk.mix.beforeSolo(true).hasSolo());
        assertFalse(desk.mix.with(Parameter.EXCLUSIVE_SOLO, 1).beforeSolo(true).hasSolo());
    }

    @Test
    void aSourcesOwnFocusIsTheMixsForItAlone() throws IOException {
        float[] sharp =
                Desk.steady("octagon", Desk.at(10, 0)).set(Parameter.FOCUS, 4).settled();
        float[] plain = Desk.steady("octagon", Desk.at(170, 0)).settled();
        assertArrayEquals(
                Signals.of(8, i -> sharp[i] + plain[i]),
                Arrays.copyOf(
                        Desk.steady("octagon", Desk.at(10, 0), Desk.at(170, 0))
                                .voice(0, voicing -> voicing.withFocus(4))
                                .settled(),
                        8),
                1e-6f);
    }

    @Test
    void aSnapshotIsReachedInAStraightLineOverItsTimeWhateverElseChanges() throws IOException {
        Desk desk = Desk.steady("stereo", LEFT, RIGHT);
        desk.play(640);
        desk.mix = desk.mix
                .recalling(desk.mix.withStrip(0, strip -> strip.withMuted(true)), 2)
                .withStrip(1, strip -> strip.withGainDb(0));
        assertEquals(0.375, desk.play(24_000)[0][23_999], 1e-4);
        desk.mix = desk.mix.withStrip(1, strip -> strip.withMuted(true));
        assertArrayEquals(new float[] {0.25f, 0}, Signals.last(desk.play(24_000)), 1e-4f);
        assertEquals(0, desk.play(48_001)[0][48_000]);
    }

    @Test
    void aLoopRegionJoinsWithNoDipAndKeepsItsLength() throws IOException {
        float[] tone = Signals.sine(96_000, 750, 0.5);
        Desk desk = new Desk("stereo", List.of(LEFT), tone);
        desk.transport = desk.transport.withRegion(0.2, 0.4).withLoop(true);
        assertArrayEquals(tone, desk.play(96_000)[0], 1e-5f);
        assertEquals(0.3, desk.engine.takeSnapshot().seconds(), 0.1);
    }

    @Test
    void aLoopsEndIsCrossFadedIntoAnUnlikeStart() throws IOException {
        float[] rising = Signals.of(96_000, i -> i / 96_000.0);
        Desk desk = new Desk("stereo", List.of(LEFT), rising);
        desk.transport = desk.transport.withRegion(0.2, 1).withLoop(true);
        float[] out = desk.play(50_000)[0];
        assertEquals((rising[48_128] + rising[9728]) / 2, out[48_128], 1e-6);
        assertEquals(rising[9600 + 1999], out[49_999]);
        assertTrue(Signals.largestStep(out) < 0.002);
    }

    @Test
    void aScrubIsHeardForAMomentAndLeavesThePlayheadThere() throws IOException {
        Desk desk = new Desk("stereo", List.of(LEFT), Signals.of(96_000, i -> i / 96_000.0));
        desk.transport = Transport.STOPPED.aimedAt(1, 2, true);
        float[] out = desk.play(9600)[0];
        assertEquals(0.5 + 2000 / 96_000.0, out[2000], 1e-6);
        assertEquals(0, Signals.rms(out, 4800, 9600));
        assertEquals(1, desk.engine.takeSnapshot().seconds());
    }

    @ParameterizedTest
    @CsvSource({"OFF,4,1", "INVERSE,4,0.25", "INVERSE,0.5,1", "LINEAR,3,0.5", "LINEAR,6,0"})
    void attenuationBeginsAtTheSpeakers(Voicing.Attenuation law, double radii, double gain) throws IOException {
        Desk desk = Desk.steady("quad", far(radii)).voice(0, voicing -> voicing.attenuated(law, 12.5));
        assertEquals(0.5 * gain, Math.sqrt(Signals.power(desk.settled())), 1e-5);
    }

    @Test
    void aFarSourceIsDullerAndLater() throws IOException {
        BiFunction<Integer, Boolean, Double> level = (hertz, air) -> assertDoesNotThrow(() -> Signals.rms(
                new Desk("quad", List.of(far(10)), Signals.sine(9600, hertz, 0.5))
                        .voice(0, voicing -> voicing.travelling(air, false))
                        .play(9600)[0],
                4800,
                9600));
        assertEquals(1, level.apply(100, true) / level.apply(100, false), 0.01);
        assertTrue(level.apply(8000, true) < 0.2 * level.apply(8000, false));
        Desk desk = new Desk("quad", List.of(far(34.3 / 2.5)), Signals.of(9600, i -> i == 1000 ? 0.5 : 0))
                .voice(0, voicing -> voicing.travelling(false, true));
        assertEquals(1000 + 4800, Signals.loudest(desk.play(9600)[0]));
    }

    @Test
    void anApproachingSourceRisesInPitch() throws IOException {
        Source coming = Desk.along(
                new Keyframe(0, Position.polar(0, 0, 1 + 2 * 34.3 / 2.5)), new Keyframe(2, Position.polar(0, 0, 1)));
        float[] out = new Desk("quad", List.of(coming), Signals.sine(96_000, 1000, 0.5))
                .voice(0, voicing -> voicing.travelling(false, true))
                .play(96_000)[0];
        assertEquals(
                1100,
                IntStream.range(24_000, 72_000)
                        .filter(i -> out[i - 1] < 0 && out[i] >= 0)
                        .count(),
                1);
    }

    private static Source far(double radii) {
        return Desk.along(new Keyframe(0, Position.polar(45, 0, radii)));
    }
}

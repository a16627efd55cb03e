package cupola.engine.panning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.pan.DbapLaw;
import cupola.pan.Spatializer;
import cupola.scene.AdmOrigin;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The automatic panner, BS.2127 and the diffuse path, as the whole engine plays them. */
class StandardRenderingTest {
    private static final float HALF = (float) Math.sqrt(0.5);

    private static Source adm(Position position, double diffuse) {
        return EngineHarness.along(new Keyframe(0, position, 1, new Shape(0, 0, 0, 0, 0, null, 0, diffuse, List.of())))
                .withAdm(AdmOrigin.OBJECT);
    }

    private static Source inPack(SourceKind kind, String label, String pack) {
        return EngineHarness.of(kind, label, 0)
                .withAdm(new AdmOrigin(new AdmOrigin.CommonPack(pack, "", 24), List.of(label), null, List.of(), 0));
    }

    private static EngineHarness panned(EngineHarness harness, Spatializer panner) {
        return harness.set(Parameter.SPATIALIZER, panner.ordinal());
    }

    /** Checks every sample of a settled stretch, since a gain that ramps in each block can still end it correctly. */
    private static void assertGains(EngineHarness harness, float... wanted) {
        harness.settled();
        float[][] out = harness.play(128);
        for (int output = 0; output < wanted.length; output++) {
            assertArrayEquals(Signals.steady(128, 0.5 * wanted[output]), out[output], 1e-5f, "output " + output);
        }
    }

    @Test
    void autoTakesTheStandardOnlyForAMasterInAStandardRoom() throws IOException {
        Source master = adm(Position.cube(-1, 0, 0), 0);
        assertGains(panned(EngineHarness.steady("5.1", master), Spatializer.AUTO), HALF, 0, 0, 0, HALF, 0);
        for (EngineHarness harness : List.of(
                EngineHarness.steady("5.1", EngineHarness.at(50, 0)), EngineHarness.steady("octagon", master))) {
            float[] local =
                    harness.set(Parameter.DBAP_LAW, DbapLaw.LOCAL.ordinal()).settled();
            harness.set(Parameter.DBAP_LAW, 0);
            assertArrayEquals(local, panned(harness, Spatializer.AUTO).settled(), 1e-6f);
        }
    }

    @Test
    void aRoomThatLosesASpeakerFallsBackToLocalDbap() throws IOException {
        EngineHarness harness = panned(EngineHarness.steady("5.1", adm(Position.cube(0, 1, 0), 0)), Spatializer.BS2127);
        harness.room = harness.room.withDead(Set.of(2));
        float[] out = harness.settled();
        assertArrayEquals(new float[] {0.5f * HALF, 0.5f * HALF, 0}, Arrays.copyOf(out, 3), 1e-3f);
    }

    @Test
    void aStillFeedNearASpeakerPlaysOnItAloneButOnlyUnderAuto() throws IOException {
        double azimuth = Fixtures.room("square-64").layout().bus(3).position().azimuth();
        EngineHarness harness = panned(
                EngineHarness.steady("square-64", EngineHarness.of(SourceKind.BED, "", azimuth + 2)), Spatializer.AUTO);
        assertGains(harness, 0, 0, 0, 1, 0, 0);
        assertTrue(panned(harness, Spatializer.VBAP).settled()[3] < 0.49);
        assertTrue(Signals.largestStep(Arrays.copyOfRange(harness.heard()[3], 9000, 19_000)) < 1e-3);
    }

    @Test
    void aCommonBedIsFoldedDownByTheRulesAndItsTwoLfesAreKeptApart() throws IOException {
        Source side = inPack(SourceKind.BED, "M+090", "AP_00010009");
        Source second = inPack(SourceKind.LFE, "LFER", "AP_00010009");
        assertGains(
                panned(EngineHarness.steady("5.1", side, second), Spatializer.AUTO),
                (float) Math.sqrt(1 / 3.0),
                0,
                0,
                HALF,
                (float) Math.sqrt(2 / 3.0),
                0);
        assertGains(
                panned(EngineHarness.steady("22.2", side, second), Spatializer.AUTO), 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1);
    }

    @Test
    void aBedWithNoSpeakerOfItsOwnGoesByItsBoundsOrItsStatedPosition() throws IOException {
        Source bounded = EngineHarness.of(SourceKind.BED, "", 90)
                .withAdm(new AdmOrigin(null, List.of(), null, List.of(80.0, 120.0, 0.0, 0.0, 1.0, 1.0), 0));
        assertGains(panned(EngineHarness.steady("5.1", bounded), Spatializer.BS2127), 0, 0, 0, 0, 1, 0);
        Source dolby = EngineHarness.of(SourceKind.BED, "RC_Ls", 110)
                .withAdm(new AdmOrigin(null, List.of("RC_Ls"), Position.cube(-1, 0, 0), List.of(), 0));
        assertGains(panned(EngineHarness.steady("5.1", dolby), Spatializer.BS2127), HALF, 0, 0, 0, HALF, 0);
    }

    @Test
    void theFirstFilterIsTheReferenceRenderersAndHasUnitEnergy() {
        float[] taps = Decorrelator.taps(0);
        assertArrayEquals(new float[] {-0.0696486f, 0.0092398f, -0.0444091f}, Arrays.copyOf(taps, 3), 1e-6f);
        assertEquals(1, Signals.power(taps), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"5.1,AUTO,4,5,0", "quad,AUTO,2,3,0", "quad,VBAP,2,3,1"})
    void aDiffuseSourceKeepsItsPowerAndIsDecorrelatedByTheNewPanners(
            String layout, Spatializer panner, int left, int right, double correlation) throws IOException {
        float[] noise = Signals.noise(24_000, 1);
        float[][] out = panned(new EngineHarness(layout, List.of(adm(Position.polar(180, 0, 1), 1)), noise), panner)
                .play(24_000);
        double level = Signals.rms(out[left], 4000, 24_000);
        assertEquals(HALF, level / Signals.rms(noise, 4000, 24_000), 0.02);
        double product = IntStream.range(4000, 24_000)
                .mapToDouble(i -> out[left][i] * out[right][i])
                .average()
                .orElseThrow();
        assertEquals(correlation, product / level / level, 0.15);
    }

    @Test
    void aDiffuseSourceLoopsAndChangesPannerWithoutAClickAtAnyBufferSize() throws IOException {
        List<float[][]> takes = new ArrayList<>();
        for (int buffer : new int[] {4800, 48}) {
            EngineHarness harness = new EngineHarness(
                    "5.1", List.of(adm(Position.cube(0.3, 0.2, 0), 0.6)), Signals.sine(48_000, 47, 0.3));
            harness.transport = harness.transport.withLoop(true).withRegion(0, 0.13);
            for (Spatializer panner :
                    List.of(Spatializer.BS2127, Spatializer.DBAP, Spatializer.AUTO, Spatializer.AUTO)) {
                for (int done = 0; done < 4800; done += buffer) {
                    panned(harness, panner).play(buffer);
                }
            }
            takes.add(harness.heard());
        }
        assertArrayEquals(takes.getFirst(), takes.getLast());
        assertTrue(Signals.largestStep(takes.getFirst()) < 0.005);
    }

    @Test
    void aRemoteControlAndTheSpreadMoveACartesianObjectWithoutAJump() throws IOException {
        EngineHarness harness =
                panned(EngineHarness.steady("5.1", adm(Position.cube(-1, 0, 0), 0)), Spatializer.BS2127);
        harness.settled();
        harness.mix = harness.mix.withStrip(0, strip -> strip.withRemoteOverride(RemoteOverride.NONE.at(-30, 0, 1)));
        harness.play(48_000);
        assertGains(harness, 0, 1, 0, 0, 0, 0);
        assertTrue(harness.voice(0, old -> old.withSpread(120)).settled()[2] > 0.1);
        assertTrue(Signals.largestStep(Stream.of(harness.heard())
                        .map(row -> Arrays.copyOfRange(row, 9000, row.length))
                        .toArray(float[][]::new))
                < 0.003);
    }
}

package cupola.engine.monitor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.engine.monitor.MonitorFigures.Heard;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.geometry.Vec3;
import cupola.mix.Decibels;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks the tone and the level of the monitor mixes, by the responses that {@link MonitorFigures} measures. */
class EvennessTest {
    private static final List<Vec3> FRONT_LEFT_AND_ABOVE = List.of(Vec3.FRONT, Vec3.polar(90, 0, 1), Vec3.UP);

    @ParameterizedTest
    @CsvSource({
        "allosphere,DBAP,6",
        "allosphere,AMBISONICS,2",
        "allosphere,AUTO,12",
        "dome-24,AUTO,8",
        "dome-24,VBAP,6",
        "dome-24,LBAP,6"
    })
    void headphonesKeepTheirToneAndLevelInEveryDirection(String layout, Spatializer panner, double rangeDb)
            throws IOException {
        List<Heard> heard =
                MonitorFigures.hear(layout, MonitorMode.BINAURAL, MonitorFigures.spiral(16, 90), pannedBy(panner));
        DoubleSummaryStatistics levels =
                heard.stream().mapToDouble(one -> one.level(0, 1)).summaryStatistics();
        assertTrue(levels.getMax() - levels.getMin() < rangeDb, levels.toString());
        assertEquals(2.5, levels.getAverage(), 3);
        heard.forEach(one -> assertTrue(one.colour() < 8, one.colour() + " dB"));
    }

    @Test
    void waveFieldSynthesisIsFlatBelowItsAliasingFrequencyAndAsLoudAsOtherPanners() throws IOException {
        Heard front = MonitorFigures.hear(
                        "square-64", MonitorMode.BINAURAL, List.of(Vec3.FRONT), pannedBy(Spatializer.WFS))
                .getFirst();
        assertEquals(0, front.level(0, 1), 3);
        double[] bands = front.bands(0, 1);
        for (int band = 0; band < 15; band++) {
            assertEquals(bands[7], bands[band], 5);
        }
    }

    @Test
    void stereoKeepsTheSidesApartAndFrontSideAndOverheadTogether() throws IOException {
        List<Heard> heard =
                MonitorFigures.hear("allosphere", MonitorMode.STEREO, FRONT_LEFT_AND_ABOVE, pannedBy(Spatializer.AUTO));
        assertTrue(heard.get(1).level(0) > heard.get(1).level(1) + 15);
        assertEquals(0, heard.getFirst().level(0, 1), 0.1);
        DoubleSummaryStatistics levels =
                heard.stream().mapToDouble(one -> one.level(0, 1)).summaryStatistics();
        assertTrue(levels.getMax() - levels.getMin() < 4, levels.toString());
    }

    @Test
    void aSurroundBedFoldsToItsOwnSideUnchanged() throws IOException {
        EngineHarness harness = EngineHarness.steady("5.1", EngineHarness.of(SourceKind.BED, "M+030", 30));
        harness.monitor = MonitorMode.STEREO;
        pannedBy(Spatializer.VBAP).accept(harness);
        assertArrayEquals(new float[] {0.5f, 0}, harness.settled(), 1e-4f);
    }

    @ParameterizedTest
    @EnumSource(names = {"STEREO", "BINAURAL"})
    void aligningTheRoomByDistanceDoesNotCombTheMonitor(MonitorMode monitor) throws IOException {
        List<Heard> plain = MonitorFigures.hear("allosphere", monitor, FRONT_LEFT_AND_ABOVE, _ -> {});
        List<Heard> aligned = MonitorFigures.hear(
                "allosphere",
                monitor,
                FRONT_LEFT_AND_ABOVE,
                harness -> harness.room = harness.room
                        .alignedByDistance()
                        .withCalibration(20, one -> one.withSwitches(true, false, false)));
        for (int i = 0; i < plain.size(); i++) {
            assertArrayEquals(plain.get(i).ears()[0], aligned.get(i).ears()[0], 2e-3f);
        }
    }

    @Test
    void aSpeakersOwnTrimAndMuteAreHeard() throws IOException {
        EngineHarness harness = EngineHarness.steady("stereo", EngineHarness.of(SourceKind.BED, "M+030", 30));
        harness.monitor = MonitorMode.STEREO;
        harness.room = harness.room.withCalibration(0, one -> one.withGainAndDelay(-6, 0));
        assertEquals(-6, Decibels.of(harness.settled()[0] / 0.5), 0.01);
        harness.room = harness.room.withCalibration(0, one -> one.withSwitches(false, true, false));
        assertEquals(0, Signals.peak(harness.settled()));
    }

    private static Consumer<EngineHarness> pannedBy(Spatializer panner) {
        return harness -> harness.set(Parameter.SPATIALIZER, panner.ordinal());
    }
}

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
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeatTest {
    /** The directions of a speaker at the front of the octagon and of the one opposite, which are 3 m away. */
    private static final List<Vec3> FRONT_AND_BACK = List.of(Vec3.polar(22.5, 0, 1), Vec3.polar(-157.5, 0, 1));

    @Test
    void theBackRowHearsTheFrontSpeakerLaterAndQuieterByItsDistance() throws IOException {
        List<Heard> centre = fromSeat(Vec3.ORIGIN, Spatializer.VBAP);
        List<Heard> back = fromSeat(FRONT_AND_BACK.getLast().times(1.5), Spatializer.VBAP);
        assertEquals(centre.get(0).arrival(0), centre.get(1).arrival(1));
        assertEquals(3.0 / 343 * 48_000, back.get(0).arrival(0) - back.get(1).arrival(1), 1);
        assertEquals(
                Decibels.of(3 / 4.5), back.get(0).level(0, 1) - centre.get(0).level(0, 1), 0.1);
        assertEquals(
                Decibels.of(3 / 1.5), back.get(1).level(0, 1) - centre.get(1).level(0, 1), 0.1);
    }

    @Test
    void aSeatAtTheRightHearsTheFrontSpeakerFromTheLeft() throws IOException {
        Heard front = fromSeat(Vec3.polar(22.5, 0, 3).minus(new Vec3(-2, 2, 0)), Spatializer.VBAP)
                .getFirst();
        float[][] wanted = new HrtfFilters(null, 48_000).responsesAt(new Vec3(-2, 2, 0));
        int start = front.arrival(0) - 64;
        for (int ear = 0; ear < 2; ear++) {
            float[] taps = wanted[ear];
            assertArrayEquals(
                    Signals.of(taps.length, i -> taps[i] * 3 / Math.sqrt(8)),
                    Arrays.copyOfRange(front.ears()[ear], start, start + taps.length),
                    1e-3f);
        }
        assertTrue(front.level(0) > front.level(1) + 5);
    }

    @Test
    void aWideSourceKeepsItsLevelWhenItsSpeakersNoLongerArriveTogether() throws IOException {
        double centre = fromSeat(Vec3.ORIGIN, Spatializer.DBAP).getFirst().level(0, 1);
        for (double metres : new double[] {0.02, 0.1, 0.5}) {
            assertEquals(
                    centre,
                    fromSeat(new Vec3(metres, 0, 0), Spatializer.DBAP)
                            .getFirst()
                            .level(0, 1),
                    2.5);
        }
    }

    @Test
    void aSeatOnASpeakerIsAtMostTwelveDecibelsLouderAndAFarOneStillSounds() throws IOException {
        assertEquals(
                12,
                fromSeat(Vec3.polar(22.5, 0, 3), Spatializer.VBAP).getFirst().level(0, 1),
                1);
        assertEquals(
                Decibels.of(3 / 103.0),
                fromSeat(FRONT_AND_BACK.getLast().times(100), Spatializer.VBAP)
                        .getFirst()
                        .level(0, 1),
                1);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 700, 5000})
    void jumpingFromSeatToSeatDoesNotClick(int framesInEachSeat) throws IOException {
        EngineHarness harness =
                new EngineHarness("quad", List.of(EngineHarness.at(20, 0)), Signals.sine(96_000, 200, 0.1));
        harness.monitor = MonitorMode.BINAURAL;
        harness.play(4800);
        Random random = new Random(1);
        for (int i = 0; i < 16; i++) {
            harness.mix = harness.mix.withSeat(
                    i % 5 == 4 ? Vec3.ORIGIN : new Vec3(random.nextDouble(-2, 2), random.nextDouble(-2, 2), 0));
            harness.play(framesInEachSeat);
        }
        for (float[] ear : harness.heard()) {
            float[] moving = Arrays.copyOfRange(ear, 4000, ear.length);
            // A click is a kink, which the second difference shows far above that of the tone.
            float[] slope = Signals.of(moving.length - 1, i -> moving[i + 1] - moving[i]);
            assertTrue(Signals.largestStep(slope) < 0.004 * Signals.peak(moving), Signals.largestStep(slope) + "");
        }
    }

    @Test
    void theSamplesDoNotDependOnTheBufferSize() throws IOException {
        float[][] whole = playedInBuffersOf(6000);
        for (int frames : new int[] {16, 375}) {
            assertArrayEquals(whole, playedInBuffersOf(frames));
        }
    }

    @Test
    void theSpeakersAndTheStereoMixIgnoreTheSeat() throws IOException {
        for (MonitorMode monitor : List.of(MonitorMode.SPEAKERS, MonitorMode.STEREO)) {
            EngineHarness centre = noise(monitor);
            EngineHarness aside = noise(monitor);
            aside.mix = aside.mix.withSeat(new Vec3(1, -1, 0));
            assertArrayEquals(centre.play(2000), aside.play(2000));
        }
    }

    private static float[][] playedInBuffersOf(int frames) throws IOException {
        EngineHarness harness = noise(MonitorMode.BINAURAL);
        harness.mix = harness.mix.withSeat(new Vec3(1, -1.5, 0.2));
        for (int done = 0; done < 6000; done += frames) {
            harness.play(frames);
        }
        assertTrue(Signals.peak(harness.heard()[0]) > 0.01);
        return harness.heard();
    }

    private static EngineHarness noise(MonitorMode monitor) throws IOException {
        EngineHarness harness = new EngineHarness("5.1", List.of(EngineHarness.at(50, 0)), Signals.noise(5001, 1));
        harness.monitor = monitor;
        return harness;
    }

    private static List<Heard> fromSeat(Vec3 seat, Spatializer panner) throws IOException {
        return MonitorFigures.hear(
                "octagon",
                MonitorMode.BINAURAL,
                FRONT_AND_BACK,
                harness -> harness.mix = harness.mix
                        .with(Parameter.SPATIALIZER, panner.ordinal())
                        .withSeat(seat));
    }
}

package cupola.engine.panning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.SourceEdits;
import cupola.fixture.Call;
import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.geometry.Vec3;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Trajectory;
import cupola.workspace.offline.AmbixExport;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpatializerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "square-64,-1,3.2,false",
        "square-64,3,3,false",
        "square-64,0.4,1.2,false",
        "square-64,1,2,true",
        "line-16,0.3,3,false",
        "line-16,0,1.2,false"
    })
    void aWaveFieldHasTheIdealSourcesArrivalTimesAndCurvature(String room, double x, double y, boolean plane)
            throws IOException {
        WaveSimulation field = new WaveSimulation(room, new Vec3(x, y, 0), plane);
        Vec3 source = new Vec3(x, y, 0).times(plane ? 1e4 : 1);
        int centre = field.arrival(Vec3.ORIGIN);
        // Off the axis, a flat front would be wrong by up to 25 frames.
        for (Vec3 seat :
                List.of(new Vec3(-0.7, 0, 0), new Vec3(0.7, 0, 0), new Vec3(0, -1, 0), new Vec3(0.8, -0.8, 0))) {
            assertEquals(
                    (seat.minus(source).length() - source.length()) / 343 * Signals.RATE,
                    field.arrival(seat) - centre,
                    6,
                    seat.toString());
        }
    }

    @Test
    void theLightFormHasTheNodesDelayAndGain() throws IOException {
        double radius = Fixtures.room("line-16").layout().radius();
        float[][] out = new EngineHarness(
                        "line-16",
                        List.of(EngineHarness.along(new Keyframe(0, Position.polar(0, 0, 3 / radius)))),
                        Signals.of(4800, i -> i < 1000 ? 0 : 0.5))
                .set(Parameter.SPATIALIZER, Spatializer.WFS_LIGHT.ordinal())
                .play(4800);
        double distance = Math.hypot(1.5, 1);
        assertEquals(0.5 * Math.pow(2 / (2 + distance), 2), out[0][4000], 1e-4);
        assertEquals(
                1002 + (distance - 1) / 343 * Signals.RATE,
                IntStream.range(0, 4800)
                        .filter(i -> out[0][i] > out[0][4000] / 2)
                        .findFirst()
                        .orElseThrow(),
                1.5);
    }

    @Test
    void pannersAreSwitchedAndWavesMovedLoopedAndSoughtWithoutAClick() throws IOException {
        EngineHarness harness = new EngineHarness(
                "square-64",
                List.of(EngineHarness.along(
                        new Keyframe(0, Position.polar(60, 0, 2)), new Keyframe(4, Position.polar(-100, 0, 0.2)))),
                Signals.sine(4 * Signals.RATE, 100, 0.5));
        for (int panner : new int[] {0, 1, 4, 2, 3, 5, 4}) {
            harness.set(Parameter.SPATIALIZER, panner);
            assertTrue(Signals.peak(Signals.last(harness.play(14_400))) > 0);
        }
        harness.voice(0, old -> old.pannedBy(null, true)).play(9600);
        harness.voice(0, old -> old.withSpread(50)).play(4800);
        harness.transport =
                harness.transport.withRegion(1, 1.213).withLoop(true).seekTo(1);
        harness.play(48_000);
        // The sine's own steepest step is 0.0065.
        assertTrue(Signals.largestStep(harness.heard()) < 0.009, "" + Signals.largestStep(harness.heard()));
    }

    @Test
    void aSourceKeepsItsOwnPanner() throws IOException {
        EngineHarness harness = EngineHarness.steady("quad", EngineHarness.at(45, 0), EngineHarness.at(-135, 0))
                .set(Parameter.SPATIALIZER, Spatializer.VBAP.ordinal());
        assertArrayEquals(new float[] {0.5f, 0, 0, 0.5f}, harness.settled(), 1e-5f);
        assertTrue(harness.voice(0, old -> old.pannedBy(Spatializer.DBAP, false))
                        .settled()[1]
                > 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7})
    void anAmbixExportDecodesAsThePannerPlaysAndCanBeTurned(int order) throws IOException {
        Setup stem = Fixtures.setup(
                Fixtures.piece(WaveBuilder.floats(folder.resolve("a.wav"), Signals.noise(4800, 1))), "dome-24");
        Function<Position, Setup> at = place -> stem.editing(
                SourceEdits.changeLane(stem.scene(), List.of(0), Lane.POSITION, _ -> Trajectory.fixed(place)));
        AmbixExport.run(at.apply(Position.polar(0, 10, 1)), order, folder.resolve("b ambix.wav"), _ -> {});
        Setup field = Fixtures.setup(Fixtures.piece(folder.resolve("b ambix.wav")), "dome-24");
        float[][] decoded = Fixtures.render(
                field.with(field.mix().with(Parameter.FIELD_YAW, 70).with(Parameter.FIELD_PITCH, 25)), folder);
        float[][] panned = Fixtures.render(
                at.apply(Position.polar(70, 35, 1))
                        .with(stem.mix()
                                .with(Parameter.SPATIALIZER, Spatializer.AMBISONICS.ordinal())
                                .with(Parameter.AMBISONIC_ORDER, order)),
                folder);
        IntStream.range(0, 24).forEach(speaker -> assertArrayEquals(panned[speaker], decoded[speaker], 1e-5f));
    }

    @Test
    void fumaAndAmbixOfOneSoundAgreeAndAdmCarriesThem() throws IOException {
        float[] one = Signals.steady(4800, 0.2);
        float[] none = new float[4800];
        Setup fuma = Fixtures.setup(
                Fixtures.piece(WaveBuilder.floats(
                        folder.resolve("left.amb"), Signals.steady(4800, 0.2 / Math.sqrt(2)), none, one, none)),
                "quad");
        Call.cupola(
                        "convert",
                        WaveBuilder.floats(folder.resolve("left.wav"), one, one, none, none),
                        folder.resolve("adm.wav"),
                        "--format",
                        "ambix")
                .succeeded();
        float[] heard = Signals.last(Fixtures.render(fuma, folder));
        assertTrue(heard[0] > 3 * Math.abs(heard[1]) && Math.abs(heard[0] - heard[2]) < 1e-5);
        assertArrayEquals(
                heard,
                Signals.last(
                        Fixtures.render(Fixtures.setup(Fixtures.piece(folder.resolve("adm.wav")), "quad"), folder)),
                1e-5f);
    }
}

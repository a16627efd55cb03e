package cupola.engine.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.layout.Speaker;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.report.Warnings;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.SourceKind;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.room.Room;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LeftOutTest {
    private static EngineHarness desk(String layout) throws IOException {
        return new EngineHarness(
                layout,
                List.of(
                        EngineHarness.along(
                                new Keyframe(0, Position.polar(70, 0, 1.8)),
                                new Keyframe(0.2, Position.polar(-90, 40, 0.4))),
                        EngineHarness.of(SourceKind.BED, "M+030", 30),
                        EngineHarness.of(SourceKind.LFE, "LFE", 0)),
                IntStream.range(0, 3).mapToObj(i -> Signals.noise(48_000, i)).toArray(float[][]::new));
    }

    /** Returns a room whose layout never had some buses. */
    private static Room without(Room room, Set<Integer> buses) {
        Layout whole = room.calibrated();
        List<Speaker> gone = buses.stream().map(whole::bus).toList();
        Layout layout = new Layout(
                "",
                whole.speakers().stream().filter(one -> !gone.contains(one)).toList(),
                whole.subwoofers().stream().filter(one -> !gone.contains(one)).toList());
        Routing routing = Routing.of(layout, Routing.Mode.CHANNEL, null, new Warnings(""));
        return Room.of(
                room.request(),
                layout,
                new Routing(routing.routes(), room.routing().width()),
                List.of());
    }

    @ParameterizedTest
    @EnumSource
    void deadSpeakersGiveTheSoundOfTheLayoutWithoutThem(Spatializer panner) throws IOException {
        List<EngineHarness> desks = List.of(desk("7.1.4"), desk("7.1.4"));
        Room room = desks.getFirst().room.withCalibration(7, old -> old.withGainAndDelay(-3, 2));
        Set<Integer> dead = Set.of(room.layout().speakerFor("M+030"), 4, 9);
        desks.getFirst().room = room.withDead(dead);
        desks.getLast().room = without(room, dead);
        desks.forEach(desk -> desk.set(Parameter.SPATIALIZER, panner.ordinal()).set(Parameter.BASS_MANAGEMENT, 2));
        desks.forEach(desk -> desk.phones = 12);
        float[][] out = desks.getFirst().play(9600);
        assertArrayEquals(desks.getLast().play(9600), out);
        dead.forEach(bus -> assertEquals(0, Signals.peak(out[room.routing().firstOutput(bus, -1)])));
        assertTrue(Signals.peak(out[2]) > 0.01);
    }

    @Test
    void readoutsStayIndexedByTheWholeLayout() throws IOException {
        EngineHarness harness = EngineHarness.steady("7.1.4", EngineHarness.at(50, 20));
        harness.room = harness.room.withDead(Set.of(0, 5));
        float[] out = harness.settled();
        EngineReadout readout = harness.engine.takeReadout();
        assertEquals(12, readout.buses);
        for (int bus = 0; bus < 12; bus++) {
            float level = out[harness.room.routing().firstOutput(bus, -1)];
            assertArrayEquals(
                    new float[] {level, level, level},
                    new float[] {readout.busPeaks[bus], readout.rms(bus), readout.gains[bus] / 2},
                    1e-4f);
        }
    }

    @Test
    void theOtherSubwoofersTakeOverAndWithNoneTheMainsKeepTheirBass() throws IOException {
        EngineHarness two = EngineHarness.steady("quad", EngineHarness.of(SourceKind.LFE, "LFE", 0));
        Layout layout = new Layout(
                "", two.room.layout().speakers(), List.of(new Speaker(4, Vec3.ORIGIN), new Speaker(5, Vec3.ORIGIN)));
        two.room = two.room.edited(layout).withDead(Set.of(4));
        assertArrayEquals(new float[] {0, 0, 0, 0, 0, 0.475f}, two.settled(), 1e-6f);
        EngineHarness none = EngineHarness.steady("5.1", EngineHarness.at(0, 0));
        none.room = none.room.withDead(Set.of(5));
        assertEquals(0.25, Signals.power(none.set(Parameter.BASS_MANAGEMENT, 2).settled()), 1e-5);
    }

    @Test
    void aRenderGoesRoundDeadSpeakersAndWarnsIfNoneIsLeft(@TempDir Path folder) throws IOException {
        Setup setup = Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder, 0.1)), "5.1");
        Path out = folder.resolve("render.out");
        Fixtures.assertWarns(
                "subs-none",
                OfflineRender.run(setup.with(setup.room().withDead(Set.of(0, 5))), out, 32, false, _ -> {})
                        .warnings());
        assertArrayEquals(Signals.read(out), Fixtures.render(setup.with(without(setup.room(), Set.of(0, 5))), folder));
        OfflineRender.Outcome silent =
                OfflineRender.run(setup.with(setup.room().withDead(Set.of(0, 1, 2, 3, 4))), out, 32, false, _ -> {});
        Fixtures.assertWarns("speakers-none", silent.warnings());
        assertEquals(0, Collections.max(silent.peaks()));
    }
}

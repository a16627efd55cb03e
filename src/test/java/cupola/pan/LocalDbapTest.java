package cupola.pan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.scene.Pose;
import cupola.scene.Zone;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalDbapTest {
    private final PanSettings settings = Mix.DEFAULT.panSettings();
    private final Pose pose = new Pose();

    private float[] gains(Panners panners, Vec3 place) {
        pose.distance = pose.direction.setUnit(place.x(), place.y(), place.z());
        panners.findExcluded(pose.zones, settings.excluded);
        float[] gains = panners.of(0).newGains();
        panners.of(Panners.LOCAL_ID).pan(pose, -1, settings, gains);
        return gains;
    }

    private static long playing(float[] gains) {
        return IntStream.range(0, gains.length).filter(i -> gains[i] > 0).count();
    }

    @Test
    void theFocusGoesSmoothlyFromAWashToOneSpeaker() throws IOException {
        Layout layout = Fixtures.room("allosphere").layout();
        Panners panners = new Panners(layout);
        Vec3 place = layout.bus(20).position().unit();
        settings.focus = 0.1f;
        float[] before = gains(panners, place);
        assertEquals(54, playing(before));
        for (int step = 11; step <= 500; step++) {
            settings.focus = step / 100f;
            float[] now = gains(panners, place);
            assertArrayEquals(before, now, 0.02f);
            assertTrue(now[20] >= before[20] - 1e-6);
            before = now;
        }
        assertEquals(1, before[20], 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"allosphere", "dome-24", "5.1", "stereo", "square-64", "line-16"})
    void noGainJumpsThroughTheCentreOrOverhead(String name) throws IOException {
        Panners panners = new Panners(Fixtures.room(name).layout());
        for (Vec3 middle : List.of(Vec3.ORIGIN, Vec3.UP)) {
            for (Vec3 way : List.of(Vec3.FRONT, Vec3.UP, new Vec3(0.6, 0.8, 0))) {
                float[] before = gains(panners, middle.plus(way.times(-1.5)));
                for (int step = -1499; step <= 1500; step++) {
                    float[] now = gains(panners, middle.plus(way.times(step / 1000.0)));
                    assertArrayEquals(before, now, 0.02f, "step " + step);
                    assertEquals(1, Signals.power(now), 1e-5);
                    before = now;
                }
            }
        }
    }

    @Test
    void theSpeakersDistancesDoNotMatterAndAFarSourceStaysSharp() throws IOException {
        Layout even = Fixtures.room("dome-24").layout();
        Random random = new Random(1);
        Layout uneven = even.withBuses(even.buses().stream()
                .map(one -> one.at(one.position().times(random.nextDouble(1, 4))))
                .toList());
        Vec3 place = Vec3.polar(40, 10, 1);
        float[] wanted = gains(new Panners(even), place);
        assertArrayEquals(wanted, gains(new Panners(uneven), place.times(5)), 1e-5f);
        assertTrue(playing(wanted) <= 8);
    }

    @Test
    void aWideSourceLeavesNoHoles() throws IOException {
        Panners panners = new Panners(Fixtures.room("square-64").layout());
        pose.width = 360;
        assertEquals(64, playing(gains(panners, Vec3.FRONT)));
    }

    @Test
    void theSpeakersInAnExcludedZoneAreSilentUnlessAllAre() throws IOException {
        Layout layout = Fixtures.room("dome-24").layout();
        Panners panners = new Panners(layout);
        float[] free = gains(panners, Vec3.UP);
        pose.zones = List.of(new Zone("", List.of(90.0, -90.0, -90.0, 90.0)));
        for (Vec3 place : List.of(Vec3.polar(170, 0, 1), Vec3.UP)) {
            for (double lock : new double[] {9, 0}) {
                pose.lockDistance = lock;
                float[] gains = gains(panners, place);
                assertEquals(1, Signals.power(gains), 1e-5);
                assertTrue(IntStream.range(0, 24)
                        .noneMatch(i -> gains[i] > 0 && layout.bus(i).position().y() < 1e-6));
            }
        }
        pose.zones = List.of(new Zone("", List.of(-1.0, 1.0, -1.0, 1.0, -1.0, 1.0)));
        assertArrayEquals(free, gains(panners, Vec3.UP));
    }
}

package cupola.pan.bs2127;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Fixtures;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.scene.Pose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardRoomTest {
    private static Layout layout(String name) throws IOException {
        return Fixtures.room(Path.of("layouts", name + ".json")).layout();
    }

    private static Layout moved(Layout layout, int bus, double azimuth, double elevation) {
        List<Speaker> buses = new ArrayList<>(layout.buses());
        buses.set(bus, buses.get(bus).at(Vec3.polar(azimuth, elevation, 7)));
        return layout.withBuses(buses);
    }

    private static Layout unlabelled(Layout layout) {
        return new Layout(
                "",
                layout.speakers().reversed().stream()
                        .map(one -> new Speaker(one.channel(), one.position()))
                        .toList(),
                List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "stereo,0+2+0",
        "5.1,0+5+0",
        "5.1.2,2+5+0",
        "5.1.4,4+5+0",
        "4+5+1,4+5+1",
        "3+7+0,3+7+0",
        "4+9+0,4+9+0",
        "22.2,9+10+3",
        "7.1,0+7+0",
        "7.1.4,4+7+0"
    })
    void eachStandardLayoutIsKnownByItsLabelsAndByItsAngles(String file, String name) throws IOException {
        StandardRoom room = StandardRoom.recognise(layout(file)).room();
        assertEquals(name, room.name());
        assertEquals(List.of(), room.misplaced());
        assertEquals(
                room.labels().reversed(),
                StandardRoom.recognise(unlabelled(layout(file))).room().labels());
    }

    @Test
    void aRoomThatIsNotCoveredHasItsCauseNamed() throws IOException {
        Fixtures.assertSays(
                "has 15 main speakers", StandardRoom.recognise(layout("9.1.6")).obstacle());
        Layout turned = moved(layout("5.1"), 3, 150, 0);
        Fixtures.assertSays(
                "M+110 stands 30° outside", StandardRoom.recognise(turned).obstacle());
        Fixtures.assertSays(
                "neither the labels nor the angles",
                StandardRoom.recognise(unlabelled(turned)).obstacle());
        Fixtures.assertSays(
                "M+SC must stand",
                StandardRoom.recognise(moved(layout("4+9+0"), 11, 28, 0)).obstacle());
    }

    @Test
    void aSpeakerThatIsALittleOutOfPlaceIsNamedAndPannedWhereItStands() throws IOException {
        StandardRoom room =
                StandardRoom.recognise(moved(layout("5.1"), 0, 34, 0)).room();
        assertEquals(List.of("M+030"), room.misplaced());
        Pose pose = new Pose();
        pose.direction.setDirection(34, 0);
        float[] gains = new float[5];
        new ObjectRenderer(room).pan(pose, -1, 0, gains);
        assertArrayEquals(new float[] {1, 0, 0, 0, 0}, gains, 1e-6f);
    }

    @Test
    void aBuiltInLayoutAlsoGoesByTheStandardsName() throws IOException {
        assertEquals(Fixtures.room("7.1.4").layout(), Fixtures.room("4+7+0").layout());
    }
}

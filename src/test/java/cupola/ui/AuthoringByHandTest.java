package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.Coordinate;
import cupola.fixture.Await;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.geometry.Vec3;
import cupola.scene.Lane;
import cupola.scene.Source;
import cupola.scene.Trajectory;
import cupola.workspace.offline.Export;
import java.io.IOException;
import javafx.geometry.Point2D;
import javafx.scene.control.TableRow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;

class AuthoringByHandTest extends WindowFixture {
    private Point2D at(double azimuth, double elevation) {
        return onFx(() -> window.dome.onScreen(
                Vec3.polar(azimuth, elevation, setup().layout().radius())));
    }

    private Trajectory lane(Lane lane) {
        return setup().scene().sources().getFirst().trajectory().lane(lane);
    }

    @Test
    void aPieceIsAuthoredFromNothingExportedAndFoundAgain() throws IOException {
        robot.push(KeyCode.CONTROL, KeyCode.N);
        awaitText("Untitled");
        drop(WaveBuilder.floats(folder.resolve("Flute.wav"), Signals.noise(20 * Signals.RATE, 1)));
        click("#view-top");
        drag(at(0, 0), at(90, 25));
        assertEquals(90, lane(Lane.POSITION).keyAt(0).position().a(), 3);
        assertEquals(25, lane(Lane.POSITION).keyAt(0).position().b(), 6);
        click("#mode-touch");
        click("#play");
        Await.until("it plays", () -> workspace.seconds() > 0.3);
        robot.moveTo(at(90, 25)).press(MouseButton.PRIMARY).moveTo(at(-90, 25));
        double arrived = onFx(workspace::seconds);
        Await.until("it rests", () -> workspace.seconds() > arrived + 0.3);
        robot.release(MouseButton.PRIMARY).type(KeyCode.SPACE);
        robot.doubleClickOn(onFx(() -> window.timeline.lanes.onScreen(Coordinate.AZIMUTH, 15, -120)));
        drag(
                onFx(() -> window.timeline.lanes.onScreen(Coordinate.AZIMUTH, 15, -120)),
                onFx(() -> window.timeline.lanes.onScreen(Coordinate.AZIMUTH, 18, -120)));
        assertEquals(18, lane(Lane.POSITION).end(), 0.1);
        robot.push(KeyCode.CONTROL, KeyCode.Z);
        assertEquals(15, lane(Lane.POSITION).end(), 0.1);
        robot.push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);
        enter(find("#path-spread-value"), "30");
        Trajectory authored = lane(Lane.POSITION);
        Export.run(setup(), Export.Format.ADM, folder.resolve("out.wav"), _ -> {});
        drop(folder.resolve("out.wav"));
        click("Discard and Open");
        awaitText("Flute");
        Source found = setup().scene().sources().getFirst();
        assertEquals(folder.resolve("out.wav"), found.stem().file());
        assertEquals(
                -90, found.trajectory().at(arrived + 0.2).direction.toVec3().azimuth(), 4);
        assertEquals(30, found.trajectory().at(19).width, 0.01);
        for (double time = 0; time < 20; time += 0.1) {
            assertEquals(
                    0,
                    found.trajectory()
                            .at(time)
                            .direction
                            .toVec3()
                            .minus(authored.at(time).direction.toVec3())
                            .length(),
                    Math.toRadians(1));
        }
    }

    @Test
    void aLayoutIsBuiltDraggedPastedIntoAndChecked() {
        openTab("layout");
        click("#build");
        click("New Layout");
        assertEquals(8, setup().layout().busCount());
        click("#view-top");
        drag(at(22.5, 0), at(0, 60));
        assertEquals(60, setup().layout().bus(0).position().elevation(), 4);
        assertTrue(onFx(((TableRow<?>) row("#layout-table", 0))::isSelected));
        robot.interact(() -> window.context.copyToClipboard("Top\t2\t0\t90\t3"));
        click("#paste-speakers");
        click("Azimuth, Elevation, Distance");
        awaitText("shares output 2 with Top");
        robot.push(KeyCode.CONTROL, KeyCode.Z);
        awaitText("no faults");
    }
}

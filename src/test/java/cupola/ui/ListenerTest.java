package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.geometry.Vec3;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;

class ListenerTest extends WindowFixture {
    @Test
    void theListenerIsDraggedAsOneStepOfUndoAndADoubleClickCentresThem() {
        robot.push(KeyCode.CONTROL, KeyCode.N);
        awaitText("Untitled");
        click("#view-top");
        Vec3 backRow = new Vec3(1, -3, 0);
        robot.moveTo(onScreen(Vec3.ORIGIN))
                .press(MouseButton.PRIMARY)
                .moveTo(onScreen(backRow.times(0.5)))
                .moveTo(onScreen(backRow))
                .release(MouseButton.PRIMARY);
        settle();
        Vec3 seat = setup().mix().seat();
        assertEquals(0, seat.minus(backRow).length(), 0.1);
        assertTrue(workspace.history().undoTitle().contains("Seat"));
        robot.push(KeyCode.CONTROL, KeyCode.Z);
        assertEquals(Vec3.ORIGIN, setup().mix().seat());
        robot.push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);
        assertEquals(seat, setup().mix().seat());
        robot.doubleClickOn(onScreen(seat));
        assertEquals(Vec3.ORIGIN, setup().mix().seat());
    }

    private Point2D onScreen(Vec3 place) {
        return onFx(() -> window.dome.onScreen(place));
    }
}

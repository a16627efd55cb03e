package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.geometry.Vec3;
import cupola.ui.kit.FrameState;
import cupola.workspace.room.RoomRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;

class DomeViewsTest extends WindowFixture {
    @Test
    void theMapShowsEverySpeakerAndMovesASourceAndASpeakerByDirection() {
        click("#view-map");
        Bounds area =
                onFx(() -> window.dome.node().localToScreen(window.dome.node().getLayoutBounds()));
        setup().layout().speakers().forEach(speaker -> assertTrue(area.contains(at(speaker.position()))));
        dragSource(Vec3.polar(140, 50, 1));

        window.context.opener.rooms().open(RoomRequest.of("quad"));
        openTab("layout");
        Vec3 before = setup().layout().bus(0).position();
        drag(at(before), at(Vec3.polar(-100, 60, 1)));
        Vec3 after = setup().layout().bus(0).position();
        assertEquals(0, after.unit().minus(Vec3.polar(-100, 60, 1)).length(), 0.06);
        assertEquals(before.length(), after.length(), 1e-3);
    }

    @Test
    void theListenerSeesLeftOnTheLeftAndCanMoveASourceAndLookRound() {
        robot.push(KeyCode.SHORTCUT, KeyCode.DIGIT4);
        assertTrue(at(Vec3.polar(40, 0, 1)).getX() < at(Vec3.FRONT).getX() - 50);
        assertTrue(at(Vec3.polar(0, 30, 1)).getY() < at(Vec3.FRONT).getY() - 50);
        dragSource(Vec3.polar(-15, 25, 1));
        double front = at(Vec3.FRONT).getX();
        Point2D empty = at(Vec3.polar(10, 42, 1));
        drag(empty, empty.add(80, 0));
        assertTrue(at(Vec3.FRONT).getX() > front + 30);
    }

    @Test
    void theDomeIsDetachedStaysAliveThereAndComesBack() {
        click("#detach");
        Node dome = window.dome.node();
        assertNotEquals(window.context.stage, onFx(() -> dome.getScene().getWindow()));
        robot.interact(() -> dome.getScene().getWindow().requestFocus());
        robot.clickOn(at(FrameState.place(tap.read().places, 0)));
        robot.type(KeyCode.SPACE);
        assertEquals(0, setup().selected());
        assertTrue(setup().transport().playing());
        robot.type(KeyCode.ESCAPE);
        assertEquals(window.context.stage, onFx(() -> dome.getScene().getWindow()));

        robot.interact(() -> window.domeWindow.commands().getLast().fire());
        assertTrue(onFx(() -> ((Stage) dome.getScene().getWindow()).isFullScreen()));
        robot.interact(window.context.stage::hide);
        assertEquals(List.of(), onFx(() -> List.copyOf(Window.getWindows())));
    }

    @Test
    void aSourceAndASpeakerHaveContextMenus() {
        click("#view-map");
        choose(at(FrameState.place(tap.read().places, 1)), "Mute");
        assertTrue(setup().mix().strip(1).muted());
        Vec3 speaker = setup().layout().bus(50).position();
        choose(at(speaker), "Dead");
        assertEquals(Set.of(50), setup().room().dead());
        choose(at(speaker), "Show Its Calibration");
        TableView<?> table = (TableView<?>) find("#speakers");
        Await.until(
                "its row is selected",
                () -> onFx(() -> Objects.equals(50, table.getSelectionModel().getSelectedItem())));
        enter(find("#speaker-filter"), "dead");
        assertEquals(List.of(50), table.getItems());
        Node row = row("#speakers", 0);
        robot.clickOn(onFx(() -> robot.from(row).lookup("Dead").<Node>query()));
        assertEquals(Set.of(), setup().room().dead());
    }

    /** Drags the sample's first source, which stands still, and checks that only its direction changes. */
    private void dragSource(Vec3 to) {
        Supplier<Vec3> place = () -> setup().scene()
                .sources()
                .getFirst()
                .trajectory()
                .keyAt(0)
                .position()
                .toPlace();
        double distance = place.get().length();
        drag(at(place.get()), at(to));
        assertEquals(0, place.get().unit().minus(to).length(), 0.04);
        assertEquals(distance, place.get().length(), 1e-3);
    }

    private Point2D at(Vec3 place) {
        return onFx(() -> window.dome.onScreen(place));
    }
}

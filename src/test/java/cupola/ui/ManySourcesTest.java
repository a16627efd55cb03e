package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.scene.Lane;
import cupola.scene.Trajectory;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.geometry.VerticalDirection;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** The tracks, the grid and the search, with more sources than a list can show. */
class ManySourcesTest extends WindowFixture {
    /** Opens a piece in which every 40th track sounds, and only in its first half. */
    private void open(int tracks, int frames) throws IOException {
        float[] half = Signals.of(frames, i -> i < frames / 2 ? 0.3 * Math.sin(i / 9.0) : 0);
        float[][] samples = IntStream.range(0, tracks)
                .mapToObj(i -> i % 40 == 0 ? half : new float[frames])
                .toArray(float[][]::new);
        drop(WaveBuilder.floats(folder.resolve("Many.wav"), samples));
        assertEquals(tracks, setup().scene().sources().size());
    }

    @Test
    void allMetersShowAtOnceAndTheSoundingOnesAreFoundAndSorted() throws IOException {
        open(128, 24_000);
        find("#source-grid");
        Await.until(
                "all are in view",
                () -> onFx(() -> IntStream.range(0, 128).allMatch(i -> window.sources.onScreen(i) != null)));
        robot.clickOn(onFx(() -> window.sources.onScreen(126)));
        robot.type(KeyCode.RIGHT);
        assertEquals(127, setup().selected());
        robot.type(KeyCode.ESCAPE);

        click("#only-sounding");
        click("#loop");
        click("#play");
        awaitListed(0, 40, 80, 120);
        awaitText("4 of 128");
        workspace.changeStrip(0, strip -> strip.withGainDb(-30));
        workspace.changeStrip(40, strip -> strip.withGainDb(-20));
        workspace.changeStrip(80, strip -> strip.withGainDb(-10));
        click("#source-order");
        click("Loudest first");
        awaitListed(120, 80, 40, 0);
        enter(find("#filter"), "81 many");
        awaitListed(80);
        click("#list-all");
        assertEquals(128, window.context.finder.listed().size());
    }

    @Test
    void aSelectionIsScrolledIntoViewEverywhereAmongAThousand() throws IOException {
        open(1024, 480);
        assertNull(onFx(() -> window.timeline.tracks.onScreen(900, 0)));
        robot.interact(() -> window.context.select(List.of(900)));
        Await.until(
                "it shows",
                () -> onFx(
                        () -> window.timeline.tracks.onScreen(900, 0) != null && window.sources.onScreen(900) != null));
        click("#sources-list");
        find("#source-900");
        robot.clickOn(track(900, 0.005));
        robot.type(KeyCode.DOWN, 5);
        find("#source-905");
        Point2D before = track(905, 0.005);
        robot.moveTo(before).scroll(1, VerticalDirection.UP);
        Await.until("it scrolls", () -> !before.equals(onFx(() -> window.timeline.tracks.onScreen(905, 0.005))));
    }

    @Test
    void aTrackShowsItsOwnWaveformAndAGroupFoldsAndIsMuted() throws IOException {
        open(3, 96_000);
        Await.until("the waveform is drawn", () -> isDrawn(0, 0.5));
        assertFalse(isDrawn(0, 1.5) || isDrawn(1, 0.5));
        robot.clickOn(track(1, 0).subtract(47, 0));
        assertTrue(setup().mix().strip(1).solo());

        robot.interact(() -> window.context.select(List.of(0, 1)));
        choose(track(0, 1), "Put in a New Group");
        Point2D heading = track(0, 0).subtract(0, 24);
        robot.clickOn(heading.subtract(192, 0));
        Await.until("it folds", () -> track(1, 0).equals(track(0, 0)));
        assertTrue(isDrawn(1, 0.5));
        robot.clickOn(track(0, 0).subtract(26, 0));
        assertTrue(setup().mix().groups().getFirst().muted());
    }

    @Test
    void aSlipMakesNoLoopAndALoopAMarkerAndAKeyAreEasilyRemoved() {
        Bounds ruler = onFx(() -> window.timeline
                .ruler
                .node()
                .localToScreen(window.timeline.ruler.node().getLayoutBounds()));
        Point2D middle = new Point2D(ruler.getCenterX(), ruler.getMinY() + 6);
        drag(middle, middle.add(9, 0));
        assertFalse(setup().transport().hasRegion());
        drag(middle, middle.add(60, 0));
        awaitText("Loop 0:1");
        click("#clear-loop");
        assertFalse(setup().transport().hasRegion() || setup().transport().loop());

        choose(middle, "Put a Marker Here");
        assertEquals(12, setup().rehearsal().markers().getFirst().seconds(), 0.1);
        choose(middle, "Remove the Marker");
        assertEquals(List.of(), setup().rehearsal().markers());

        robot.interact(() -> window.context.select(List.of(4)));
        Trajectory path = setup().scene().sources().get(4).trajectory().lane(Lane.POSITION);
        choose(track(4, path.key(2).time()), "Delete Keys");
        assertEquals(
                path.size() - 1,
                setup().scene()
                        .sources()
                        .get(4)
                        .trajectory()
                        .lane(Lane.POSITION)
                        .size());
    }

    private Point2D track(int source, double seconds) {
        settle();
        Await.until("its track shows", () -> onFx(() -> window.timeline.tracks.onScreen(source, seconds)) != null);
        return onFx(() -> window.timeline.tracks.onScreen(source, seconds));
    }

    private boolean isDrawn(int source, double seconds) {
        Point2D onScreen = track(source, seconds);
        return onFx(() -> {
            Node tracks = window.timeline.tracks.node();
            Point2D at = tracks.screenToLocal(onScreen);
            return tracks.snapshot(null, null)
                            .getPixelReader()
                            .getColor((int) at.getX(), (int) at.getY())
                            .getBrightness()
                    > 0.4;
        });
    }

    private void awaitListed(Integer... sources) {
        Await.until("they are listed", () -> onFx(window.context.finder::listed).equals(List.of(sources)));
    }
}

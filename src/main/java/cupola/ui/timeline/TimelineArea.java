package cupola.ui.timeline;

import cupola.mix.Transport;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * The region that holds the ruler, the tracks and the lanes, one above the other. Beside the ruler it has the zoom
 * buttons and a button that shows and clears the loop region, and it says when some tracks are not listed.
 */
public final class TimelineArea implements Panel {
    /** The width of the column at the left, which has the tracks' names. */
    static final double NAMES_WIDTH = 190;

    public final TimelineView ruler;
    public final TrackView tracks;
    public final LaneView lanes;

    private final WindowContext context;
    private final Button loop;
    private final Button listed;
    private final Label lanesOwner = Controls.label("", "selection-name");
    private final HBox lanesRow;
    private final VBox pane;

    public TimelineArea(WindowContext context, FrameState frame) {
        this.context = context;
        ruler = new TimelineView(context, frame);
        tracks = new TrackView(context, frame, ruler);
        lanes = new LaneView(context, frame, ruler);
        loop = small("clear-loop", "Loop", "Clear the loop region", context::clearLoop);
        loop.setGraphic(Controls.icon("close"));
        loop.setContentDisplay(ContentDisplay.RIGHT);
        listed = small("list-all", "All", "List all sources again", context.finder::showAll);
        VBox corner = new VBox(
                2,
                Controls.row(
                        small(
                                "zoom-out",
                                "−",
                                "Zoom out (Ctrl+Minus)",
                                () -> ruler.zoom(0.5, context.workspace.seconds())),
                        small(
                                "zoom-in",
                                "+",
                                "Zoom in (Ctrl+Equals)",
                                () -> ruler.zoom(2, context.workspace.seconds())),
                        small("zoom-all", "Fit", "Show the whole piece", () -> ruler.zoom(1e-9, 0)),
                        listed),
                loop);
        lanesRow = beside(
                Controls.column(lanesOwner, Controls.note("Double-click to add a key, and drag to move it.")),
                lanes.node());
        pane = new VBox(beside(corner, ruler.node()), Controls.growing(tracks.node()), lanesRow);
        lanesRow.setMinHeight(0);
        lanesRow.prefHeightProperty()
                .bind(pane.heightProperty().subtract(TimelineView.HEIGHT).multiply(0.62));
    }

    @Override
    public Region node() {
        return pane;
    }

    @Override
    public boolean isBusy() {
        return ruler.isBusy();
    }

    @Override
    public void show(Setup setup) {
        ruler.show(setup);
        Transport transport = setup.transport();
        loop.setVisible(transport.hasRegion());
        loop.setText("Loop " + brief(transport.loopStart()) + " – "
                + brief(Math.min(transport.loopEnd(), setup.scene().seconds())));
        Controls.setPseudoClass(loop, "playing", transport.loop());
        lanesOwner.setText(
                setup.selected() < 0
                        ? ""
                        : Words.line(
                                setup.scene().sources().get(setup.selected()).title()));
    }

    @Override
    public void paint(FrameState frame) {
        int count = context.finder.listed().size();
        int all = frame.setup.scene().sources().size();
        listed.setVisible(count < all);
        listed.setText(count + " of " + all);
        Controls.setShown(lanesRow, context.editor.editsPaths);
        ruler.paint(frame);
        tracks.paint(frame);
        lanes.paint(frame);
    }

    private static String brief(double seconds) {
        return Words.clock(seconds).replaceFirst("^0(?=\\d)", "").replaceFirst("\\d\\d$", "");
    }

    private static Button small(String id, String text, String tip, Runnable action) {
        return Controls.withId(Controls.styled(Controls.button(text, tip, action), "small"), id);
    }

    private static HBox beside(Region names, Region body) {
        names.setMinWidth(NAMES_WIDTH);
        names.setMaxWidth(NAMES_WIDTH);
        HBox.setHgrow(body, Priority.ALWAYS);
        return new HBox(Controls.styled(names, "track-names"), body);
    }
}

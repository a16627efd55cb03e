package cupola.ui.rehearsal;

import cupola.mix.Lists;
import cupola.mix.Parameter;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ParameterControls;
import cupola.ui.kit.ValueControl;
import cupola.ui.kit.WindowContext;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.Setup;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;

/**
 * The Recall tab: the stored snapshots of the mix with their cross-fade time and A/B comparison, the markers, and the
 * listener's seat and head for binaural monitoring.
 */
public final class RecallPanel implements Panel {
    private final WindowContext context;
    private final ParameterControls controls;
    private final LiveTable snapshots = Controls.styled(Controls.withId(new LiveTable(), "snapshots"), "headless");
    private final LiveTable markers = Controls.styled(Controls.withId(new LiveTable(), "markers"), "headless");
    private final ValueControl crossFade;
    private final Button compare;
    private final ScrollPane pane;
    private Rehearsal shown = Rehearsal.EMPTY;

    public RecallPanel(WindowContext context) {
        this.context = context;
        Workspace workspace = context.workspace;
        controls = new ParameterControls(workspace, "");
        crossFade = new ValueControl(
                "cross-fade",
                "Cross-fade",
                Rehearsal.CROSS_FADE,
                value -> workspace.changeRehearsal(now -> now.withCrossFade(value)));
        compare = Controls.withId(
                Controls.withTooltip(
                        Controls.button("A/B", () -> workspace.change(Setup::compared)),
                        "Exchange the mix with the one before the last recall (B)"),
                "ab");
        snapshots.action("play", "Recall", row -> workspace.change(now -> now.recalling(row)));
        snapshots.editableText(
                "Name",
                168,
                row -> shown.snapshots().get(row).name(),
                (row, name) -> changeSnapshot(row, old -> new Rehearsal.MixSnapshot(name, old.mix())));
        snapshots.action(
                "store",
                "Store the present mix here",
                row -> changeSnapshot(
                        row,
                        old -> new Rehearsal.MixSnapshot(
                                old.name(), context.setup().mix().stored())));
        snapshots.action(
                "close",
                "Remove",
                row -> workspace.changeRehearsal(now -> now.withSnapshots(Lists.without(now.snapshots(), row))));
        addMarkerColumns(workspace);
        pane = Controls.scrolling(Controls.column(
                Controls.heading("Snapshots"),
                snapshots,
                Controls.row(
                        Controls.withId(
                                Controls.button("New Snapshot", "Store the whole mix (Ctrl+K)", context::takeSnapshot),
                                "new-snapshot"),
                        compare),
                crossFade,
                Controls.heading("Markers"),
                markers,
                Controls.row(
                        Controls.withId(
                                Controls.withTooltip(
                                        Controls.button("New Marker", context::addMarker), "At the playhead (K)"),
                                "new-marker"),
                        Controls.withTooltip(Controls.button("Previous", () -> workspace.seekMarker(false)), "Comma"),
                        Controls.withTooltip(Controls.button("Next", () -> workspace.seekMarker(true)), "Full stop")),
                Controls.heading("Seat, on headphones"),
                controls.of(Parameter.SEAT_X),
                controls.of(Parameter.SEAT_Y),
                controls.of(Parameter.SEAT_Z),
                Controls.heading("Head, on headphones"),
                controls.of(Parameter.HEAD_YAW),
                controls.of(Parameter.HEAD_PITCH),
                controls.of(Parameter.HEAD_ROLL)));
    }

    private void addMarkerColumns(Workspace workspace) {
        markers.action(
                "play",
                "Go there",
                row -> workspace.seek(shown.markers().get(row).seconds()));
        markers.editableText(
                "Name",
                116,
                row -> shown.markers().get(row).name(),
                (row, name) -> changeMarker(row, old -> new Rehearsal.Marker(name, old.seconds())));
        markers.editableText(
                "Time",
                80,
                row -> Words.clock(shown.markers().get(row).seconds()),
                (row, time) -> Words.seconds(time) <= Limits.SECONDS
                        && changeMarker(row, old -> new Rehearsal.Marker(old.name(), Words.seconds(time))));
        markers.action(
                "close",
                "Remove",
                row -> workspace.changeRehearsal(now -> now.withMarkers(Lists.without(now.markers(), row))));
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        shown = setup.rehearsal();
        controls.show(setup.mix());
        crossFade.show(shown.crossFade());
        compare.setDisable(shown.compared() == null);
        showRows(snapshots, shown.snapshots().size());
        showRows(markers, shown.markers().size());
    }

    /** Updates a table and sizes it for up to eight rows, or hides it if it has none. */
    private static void showRows(LiveTable table, int rows) {
        table.show(rows);
        table.setPrefHeight(2 + 25 * Math.min(rows, 8));
        Controls.setShown(table, rows > 0);
    }

    /** Changes a snapshot. It always returns true, which tells a text field that its text was accepted. */
    private boolean changeSnapshot(int row, UnaryOperator<Rehearsal.MixSnapshot> change) {
        context.workspace.changeRehearsal(now -> now.withSnapshots(Lists.changed(now.snapshots(), row, change)));
        return true;
    }

    /** Changes a marker. It always returns true, which tells a text field that its text was accepted. */
    private boolean changeMarker(int row, UnaryOperator<Rehearsal.Marker> change) {
        context.workspace.changeRehearsal(now -> now.withMarkers(Lists.changed(now.markers(), row, change)));
        return true;
    }
}

package cupola.ui.dome;

import cupola.ui.kit.Controls;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Segments;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/**
 * The controls along the top of the dome: the coverage map's measure, the views, and the buttons that reset and detach.
 */
final class DomeButtons {
    /** In a dome that is narrower than this, the measure goes under the views. */
    private static final double ONE_LINE = 405;

    private final Segments<DomeView.View> views;
    private final StackPane bar = Controls.styled(new StackPane(), "dome-bar");

    DomeButtons(CoverageMap map, Consumer<DomeView.View> setView, Runnable reset, Runnable detach) {
        Picker<CoverageMap.Measure> measure =
                new Picker<>(List.of(CoverageMap.Measure.values()), one -> one.title, one -> map.measure = one);
        measure.display(map.measure);
        measure.setPrefWidth(130);
        views = new Segments<>(
                "view", List.of(DomeView.View.values()), DomeView.View::title, DomeView.View::tip, setView);
        bar.getChildren()
                .addAll(
                        Controls.withId(
                                Controls.withTooltip(
                                        Controls.styled(measure, "small"),
                                        "Colour the dome by how well each direction is played; drag the listener"),
                                "map"),
                        Controls.row(
                                views.node(),
                                Controls.styled(Controls.iconButton("reset", "Reset the view", reset), "flat"),
                                Controls.withId(
                                        Controls.styled(
                                                Controls.iconButton(
                                                        "detach", "Move the dome to a second screen, or back", detach),
                                                "flat"),
                                        "detach")));
        ((Region) bar.getChildren().getLast()).setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        StackPane.setAlignment(measure, Pos.TOP_LEFT);
        measure.translateYProperty().bind(bar.widthProperty().map(width -> width.doubleValue() < ONE_LINE ? 26 : 0));
        bar.setMaxHeight(Region.USE_PREF_SIZE);
        bar.setMinWidth(0);
        bar.setPickOnBounds(false);
        StackPane.setAlignment(bar, Pos.TOP_RIGHT);
    }

    Node node() {
        return bar;
    }

    void show(DomeView.View view) {
        views.display(view);
    }
}

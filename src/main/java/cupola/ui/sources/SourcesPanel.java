package cupola.ui.sources;

import cupola.mix.Mix;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Segments;
import cupola.ui.kit.SourceFinder;
import cupola.ui.kit.Titles;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.controlsfx.control.textfield.TextFields;
import org.jspecify.annotations.Nullable;

/** The Sources tab: the controls of the {@link SourceFinder}, above its sources as a list or as a grid of meters. */
public final class SourcesPanel implements Panel {
    /** A piece with more sources than this opens on the grid, until the user has chosen a look. */
    private static final int MANY = 32;

    private enum Look {
        LIST("Each source with its fader"),
        GRID("The meters of 128 sources at once");

        private final String tip;

        Look(String tip) {
            this.tip = tip;
        }
    }

    private final WindowContext context;
    private final SourceFinder finder;
    private final TextField search = Controls.withId(TextFields.createClearableTextField(), "filter");
    private final ToggleButton sounding;
    private final ToggleButton hideSilent;
    private final Button clearSolo;
    private final Segments<Look> looks;
    private final SourceList list;
    private final SourceGrid grid;
    private final VBox pane;
    private @Nullable Look chosen;

    public SourcesPanel(WindowContext context) {
        this.context = context;
        finder = context.finder;
        list = new SourceList(context);
        grid = new SourceGrid(context);
        Controls.withTooltip(search, "Search by name, id, kind or group (Ctrl+F)")
                .setPromptText("Search");
        search.setPrefWidth(60);
        search.textProperty().addListener((_, _, text) -> finder.search = text);
        looks = new Segments<>("sources", List.of(Look.values()), Titles::of, look -> look.tip, look -> chosen = look);
        sounding = Controls.withId(
                Controls.toggle("Sounding", "List only the sources that sound now", on -> finder.onlySounding = on),
                "only-sounding");
        hideSilent = Controls.withId(
                Controls.toggle("Not Silent", "Hide the tracks that never sound; the audio is scanned for them", on -> {
                    finder.hidesSilent = on;
                    context.workspace
                            .scan()
                            .setEnabled(on || context.workspace.scan().isEnabled());
                }),
                "hide-silent");
        Picker<SourceFinder.Order> order = Titles.picker(SourceFinder.Order.values(), one -> finder.order = one);
        order.display(finder.order);
        clearSolo = Controls.withId(
                Controls.button(
                        "Clear Solo", "Hear all sources again", () -> context.workspace.changeMix(Mix::withoutSolo)),
                "clear-solo");
        Stream.of(sounding, hideSilent, order, clearSolo).forEach(control -> Controls.styled(control, "small"));
        pane = new VBox(
                Controls.styled(
                        Controls.column(
                                Controls.row(Controls.growing(search), clearSolo, looks.node()),
                                Controls.row(
                                        sounding,
                                        hideSilent,
                                        Controls.growing(Controls.withId(
                                                Controls.withTooltip(order, "The order of the sources"),
                                                "source-order")))),
                        "padded",
                        "finder"),
                Controls.growing(list.node()),
                Controls.growing(grid.node()));
    }

    @Override
    public Node node() {
        return pane;
    }

    public void focusSearch() {
        search.requestFocus();
    }

    /** Returns the screen coordinates of a source's meter in the grid, or null if that is out of view. */
    public @Nullable Point2D onScreen(int source) {
        return grid.onScreen(source);
    }

    @Override
    public void show(Setup setup) {
        Controls.setShown(clearSolo, setup.mix().hasSolo());
    }

    @Override
    public void paint(FrameState frame) {
        if (!search.getText().equals(finder.search)) {
            search.setText(finder.search);
        }
        sounding.setSelected(finder.onlySounding);
        hideSilent.setSelected(finder.hidesSilent);
        Look usual = frame.setup.scene().sources().size() > MANY ? Look.GRID : Look.LIST;
        Look look = Objects.requireNonNullElse(chosen, usual);
        looks.display(look);
        Controls.setShown(list.node(), look == Look.LIST);
        Controls.setShown(grid.node(), look == Look.GRID);
        if (Controls.isShowing(list.node())) {
            list.paint(frame, context.workspace.scan().silentIds(frame.setup.scene()));
        } else if (Controls.isShowing(grid.node())) {
            grid.paint(frame);
        }
    }
}

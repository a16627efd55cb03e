package cupola.ui.author;

import cupola.edit.Coordinate;
import cupola.edit.SpeakerArrayBuilder;
import cupola.edit.SpeakerEdits;
import cupola.format.layout.PastedSpeakers;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.mix.Range;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.Panel;
import cupola.ui.kit.RecipeForm;
import cupola.ui.kit.Segments;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.WindowContext;
import cupola.workspace.room.Room;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SelectionMode;
import javafx.scene.input.Clipboard;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The Layout tab: an editable table of the speakers and subwoofers, with buttons to add, remove, build and paste them,
 * and a summary of the layout's faults. Its selection is shared with the dome through
 * {@link EditorState#selectedBuses}. Each edit is one undo step, and applies to the whole selection if its row is
 * selected.
 */
public final class LayoutEditor implements Panel {
    private static final Range METRES = new Range("m", -Limits.METRES / 2.0, Limits.METRES / 2.0, 0);
    /** The two ways of giving a position, of which the table shows one at a time, so that it fits its panel. */
    private enum Axes {
        POLAR("Angles", "Azimuth", "Elevation", "Distance"),
        CARTESIAN("X, Y, Z", "X", "Y", "Z");

        private final String title;
        private final String columns;

        Axes(String title, String... columns) {
            this.title = title;
            this.columns = String.join(", ", columns);
        }
    }

    private final WindowContext context;
    private final EditorState editor;
    private final LiveTable table = Controls.withId(new LiveTable(), "layout-table");
    private final TypedField name;
    private final Label faults = Controls.withId(Controls.note(""), "layout-faults");
    private final VBox pane;
    private Layout layout;
    /** The room that the table shows, or null before the editor is first opened. */
    private @Nullable Room room;
    /** A description of what is wrong with each bus that has a fault. */
    private SortedMap<Integer, String> faultsByBus = new TreeMap<>();
    /** True while {@link #paint} updates the table, so that a change of selection is not taken for the user's. */
    private boolean updating;

    public LayoutEditor(WindowContext context) {
        this.context = context;
        editor = context.editor;
        layout = context.setup().layout();
        name = new TypedField(text -> {
            if (!text.isBlank()) {
                editor.editLayout("Rename Layout", old -> SpeakerEdits.named(old, text.strip()));
            }
            return !text.isBlank();
        });
        columns();
        showAxes(Axes.POLAR);
        Segments<Axes> axes = new Segments<>(
                "axes",
                List.of(Axes.values()),
                one -> one.title,
                one -> "Show the columns " + one.columns,
                this::showAxes);
        context.menus.install(
                table, _ -> context.menus.speaker(table.getSelectionModel().getSelectedIndex()));
        table.setPrefHeight(100);
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        table.getSelectionModel().getSelectedIndices().addListener((ListChangeListener<Integer>) _ -> {
            if (!updating) {
                editor.selectedBuses = List.copyOf(table.getSelectionModel().getSelectedIndices());
            }
        });
        pane = new VBox(
                Controls.styled(
                        Controls.row(
                                Controls.growing(Controls.withTooltip(name, "The layout's name")),
                                axes.node(),
                                Controls.button(
                                        "Save Layout…",
                                        "In Cupola's format, which upstream reads too",
                                        () -> context.chooseSaveFile(
                                                "Save the layout",
                                                layout.name() + ".json",
                                                context.opener.rooms()::saveLayout))),
                        "padded"),
                Controls.growing(table),
                Controls.styled(Controls.column(faults, actions()), "padded"));
    }

    private Node actions() {
        MenuButton paste = new MenuButton(
                "Paste",
                null,
                Controls.item("Azimuth, Elevation, Distance", () -> paste(false)),
                Controls.item("X, Y, Z", () -> paste(true)));
        return Controls.flow(
                Controls.withId(
                        Controls.button(
                                "Add Speaker",
                                "In front, on the first free output",
                                () -> add(List.of(new Speaker(-1, Vec3.FRONT.times(layout.radius()))), List.of())),
                        "add-speaker"),
                Controls.withId(
                        Controls.button(
                                "Add Sub",
                                "On the first free output",
                                () -> add(List.of(), List.of(new Speaker(-1, Vec3.ORIGIN)))),
                        "add-sub"),
                Controls.withId(
                        Controls.button("Remove", "The chosen speakers (Delete)", this::remove), "remove-speaker"),
                Controls.withId(Controls.button("Build…", "A ring, a dome, a grid or a line", this::build), "build"),
                Controls.withId(
                        Controls.withTooltip(paste, "Add rows that were copied from a spreadsheet"), "paste-speakers"));
    }

    @Override
    public Node node() {
        return pane;
    }

    /** Removes the selected speakers from the layout. */
    public void remove() {
        editor.editLayout("Remove Speakers", old -> SpeakerEdits.remove(old, editor.selectedBuses));
        editor.selectedBuses = List.of();
    }

    @Override
    public void paint(FrameState frame) {
        if (!editor.editsLayout) {
            return;
        }
        updating = true;
        if (room != frame.setup.room()) {
            room = frame.setup.room();
            layout = room.editable();
            faultsByBus = SpeakerEdits.faults(layout);
            editor.selectedBuses = editor.selectedBuses.stream()
                    .filter(bus -> bus < layout.busCount())
                    .toList();
            name.show(layout.name());
            table.show(layout.busCount());
            faults.setText(faultSummary());
            Controls.setPseudoClass(faults, "wrong", !faultsByBus.isEmpty());
        }
        if (!Set.copyOf(editor.selectedBuses)
                .equals(Set.copyOf(table.getSelectionModel().getSelectedIndices()))) {
            table.getSelectionModel().clearSelection();
            editor.selectedBuses.forEach(bus -> table.getSelectionModel().select(bus.intValue()));
            editor.selectedBuses.stream()
                    .skip(Math.max(0, editor.selectedBuses.size() - 1))
                    .forEach(bus -> table.scrollTo(Math.max(0, bus - 3)));
        }
        updating = false;
    }

    private void showAxes(Axes shown) {
        List<String> hidden = List.of((shown == Axes.POLAR ? Axes.CARTESIAN : Axes.POLAR).columns.split(", "));
        table.getColumns().forEach(column -> column.setVisible(!hidden.contains(column.getText())));
    }

    private String faultSummary() {
        if (!faultsByBus.isEmpty()) {
            return Words.line("⚠ " + faultsByBus.firstEntry().getValue() + "; " + faultsByBus.size() + " are marked.");
        }
        return Words.count(layout.speakers().size(), "speaker") + " and "
                + Words.count(layout.subwoofers().size(), "sub") + "; no faults.";
    }

    private void columns() {
        table.text(
                "",
                42,
                bus -> (faultsByBus.containsKey(bus) ? "⚠ " : "") + (layout.isSubwoofer(bus) ? "Sub" : bus + 1));
        table.editableText("Name", 130, bus -> layout.bus(bus).name(), (bus, text) -> {
            List<Integer> buses = affectedBuses(bus).stream().sorted().toList();
            editor.editLayout("Name Speakers", old -> {
                Layout named = old;
                for (int i = 0; i < buses.size(); i++) {
                    String title = buses.size() == 1 || text.isBlank() ? text.strip() : text.strip() + " " + (i + 1);
                    named = SpeakerEdits.change(
                            named, List.of(buses.get(i)), one -> one.withNameAndChannel(title, one.channel()));
                }
                return named;
            });
            return true;
        });
        table.number(
                "Output",
                new Range("", 1, Limits.OUTPUTS, 1),
                0,
                bus -> layout.bus(bus).channel() + 1,
                (bus, value) -> editor.editLayout(
                        "Number Speakers",
                        old -> SpeakerEdits.number(old, affectedBuses(bus), (int) Math.round(value) - 1)));
        addPositionColumn(
                "Azimuth",
                Coordinate.AZIMUTH.range(),
                Vec3::azimuth,
                (at, value) -> Vec3.polar(value, at.elevation(), distanceOrRadius(at)));
        addPositionColumn(
                "Elevation",
                Coordinate.ELEVATION.range(),
                Vec3::elevation,
                (at, value) -> Vec3.polar(at.azimuth(), value, distanceOrRadius(at)));
        addPositionColumn("Distance", new Range("m", 0, Limits.METRES, 1), Vec3::length, (at, value) -> at.unit()
                .times(value));
        addPositionColumn("X", METRES, Vec3::x, (at, value) -> new Vec3(value, at.y(), at.z()));
        addPositionColumn("Y", METRES, Vec3::y, (at, value) -> new Vec3(at.x(), value, at.z()));
        addPositionColumn("Z", METRES, Vec3::z, (at, value) -> new Vec3(at.x(), at.y(), value));
        table.number(
                "Weight",
                new Range("", Speaker.MIN_WEIGHT, Speaker.MAX_WEIGHT, 1),
                2,
                bus -> layout.bus(bus).weight(),
                (bus, value) -> editor.editLayout(
                        "Weight Speakers",
                        old -> SpeakerEdits.change(old, affectedBuses(bus), one -> one.weighted(value))));
    }

    /**
     * Adds a column for one coordinate. {@code shown} reads it from a position, and {@code moved} returns the position
     * with a new value of it.
     */
    private void addPositionColumn(
            String title, Range range, ToDoubleFunction<Vec3> shown, BiFunction<Vec3, Double, Vec3> moved) {
        table.number(
                title,
                range,
                range.unit().equals("m") ? 2 : 1,
                bus -> shown.applyAsDouble(layout.bus(bus).position()),
                (bus, value) -> editor.editLayout(
                        "Move Speakers",
                        old -> SpeakerEdits.change(
                                old, affectedBuses(bus), one -> one.at(moved.apply(one.position(), value)))));
    }

    /** Returns a position's distance, or the layout's radius for a subwoofer that has no position yet. */
    private double distanceOrRadius(Vec3 place) {
        return place.length() > 0 ? place.length() : layout.radius();
    }

    /**
     * Returns the buses that an edit of one row applies to: the whole selection if the row is in it, or else its own.
     */
    private List<Integer> affectedBuses(int bus) {
        return editor.selectedBuses.contains(bus) ? editor.selectedBuses : List.of(bus);
    }

    /** Adds speakers or subwoofers to the layout, and selects them. */
    private void add(List<Speaker> speakers, List<Speaker> subs) {
        int first = subs.isEmpty() ? layout.speakers().size() : layout.busCount();
        editor.editLayout("Add Speakers", old -> SpeakerEdits.add(old, speakers, subs));
        editor.selectedBuses = IntStream.range(
                        first, Math.min(context.setup().layout().busCount(), first + speakers.size() + subs.size()))
                .boxed()
                .toList();
    }

    /** Adds speakers from the rows of text on the clipboard. If every bus is selected, the rows replace them all. */
    private void paste(boolean cartesian) {
        editor.editLayout("Paste Speakers", old -> {
            List<Speaker> rows = PastedSpeakers.read(
                    Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), ""), cartesian);
            return editor.selectedBuses.size() == old.busCount()
                    ? SpeakerEdits.of(old.name(), rows, List.of())
                    : SpeakerEdits.add(old, rows, List.of());
        });
    }

    /** Opens the dialog that generates an array of speakers, to add to the layout or to replace it. */
    private void build() {
        ButtonType replace = new ButtonType("New Layout", ButtonBar.ButtonData.OK_DONE);
        ButtonType add = new ButtonType("Add to This", ButtonBar.ButtonData.OTHER);
        RecipeForm<SpeakerArrayBuilder> form =
                new RecipeForm<>("builder", "Shape", List.of(SpeakerArrayBuilder.values()), () -> {});
        Dialog<ButtonType> dialog = context.prepareDialog(new Dialog<>(), "Build Speakers");
        dialog.getDialogPane().setContent(form.node());
        dialog.getDialogPane().setPrefWidth(440);
        dialog.getDialogPane().getButtonTypes().addAll(ButtonType.CANCEL, add, replace);
        dialog.setOnHidden(_ -> {
            List<Speaker> built = form.recipe().places(form.values()).stream()
                    .limit(Limits.OUTPUTS + 1)
                    .map(place -> new Speaker(-1, place))
                    .toList();
            if (dialog.getResult() == add) {
                add(built, List.of());
            } else if (dialog.getResult() == replace) {
                editor.editLayout(
                        "Build Layout", _ -> SpeakerEdits.of(form.recipe().title(), built, List.of()));
            }
        });
        dialog.show();
    }
}

package cupola.ui.kit;

import cupola.mix.Range;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;

/**
 * A table whose cells are controls that are always ready for editing. It holds no data: its items are the row indices,
 * from 0, and each cell asks a function for its row's value. The owner calls {@link #show} whenever the data has
 * changed.
 */
public final class LiveTable extends TableView<Integer> {
    /** The cells that JavaFX has created, held weakly so that those it discards can be collected. */
    private final Set<LiveCell> cells = Collections.newSetFromMap(new WeakHashMap<>());

    private int rows;

    /**
     * The content of one cell. Both callbacks are given the index of the row that the cell shows.
     *
     * @param node the control in the cell
     * @param display shows the row's present value in the control
     * @param paint updates what changes on every frame, such as a meter
     */
    public record Editor(Node node, IntConsumer display, IntConsumer paint) {
        public Editor(Node node, IntConsumer display) {
            this(node, display, _ -> {});
        }
    }

    /** A cell that keeps one {@link Editor} while JavaFX reuses it for different rows. */
    private final class LiveCell extends TableCell<Integer, Integer> {
        private final Editor editor;

        LiveCell(Function<IntSupplier, Editor> editorFactory) {
            editor = editorFactory.apply(this::row);
        }

        @Override
        protected void updateItem(@Nullable Integer row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(empty ? null : editor.node());
            run(Editor::display);
        }

        /** Runs one of the editor's callbacks for this cell's row, or disables the control if there is no such row. */
        void run(Function<Editor, IntConsumer> part) {
            editor.node().setDisable(isEmpty() || !hasRow(row()));
            if (!editor.node().isDisable()) {
                part.apply(editor).accept(row());
            }
        }

        private int row() {
            return getIndex() >= 0 && getIndex() < getItems().size()
                    ? getItems().get(getIndex())
                    : -1;
        }
    }

    public LiveTable() {
        setFixedCellSize(25);
        setPlaceholder(new Label());
    }

    /** Sets the number of rows and makes every cell show its present value. Losing rows clears the selection. */
    public void show(int count) {
        show(count, _ -> true);
    }

    /** Does the same, but lists only the rows that pass a test. A row's place in the table is then not its index. */
    public void show(int count, IntPredicate listed) {
        rows = count;
        List<Integer> wanted = IntStream.range(0, count).filter(listed).boxed().toList();
        if (!getItems().equals(wanted)) {
            if (wanted.size() < getItems().size()) {
                getSelectionModel().clearSelection();
            }
            getItems().setAll(wanted);
        }
        cells.forEach(cell -> cell.run(Editor::display));
    }

    /** Runs every cell's per-frame callback. */
    public void paint() {
        cells.forEach(cell -> cell.run(Editor::paint));
    }

    /** Adds a column of buttons with one of the style sheet's icons. {@code onClick} is given the row. */
    public void action(String icon, String tip, IntConsumer onClick) {
        column(
                "",
                28,
                currentRow -> new Editor(
                        Controls.styled(
                                Controls.iconButton(icon, tip, () -> onClick.accept(currentRow.getAsInt())),
                                "flat",
                                icon),
                        _ -> {}));
    }

    /**
     * Adds a column of custom cells. {@code editorFactory} is called once for each cell, with a supplier of the row
     * that the cell shows at any moment.
     */
    public void column(String title, double width, Function<IntSupplier, Editor> editorFactory) {
        TableColumn<Integer, Integer> column = new TableColumn<>(title);
        // JavaFX takes its default width to mean "as wide as the content likes".
        column.setPrefWidth(width == column.getPrefWidth() ? width + 1 : width);
        column.setSortable(false);
        column.setReorderable(false);
        column.setCellValueFactory(row -> new SimpleObjectProperty<>(row.getValue()));
        column.setCellFactory(_ -> {
            LiveCell cell = new LiveCell(editorFactory);
            if (cell.editor.node() instanceof Control control
                    && !(control instanceof Label)
                    && control.getTooltip() == null) {
                Controls.withTooltip(control, title);
            }
            cells.add(cell);
            return cell;
        });
        getColumns().add(column);
    }

    /** Adds a column of read-only text. */
    public void text(String title, double width, IntFunction<String> value) {
        column(title, width, _ -> {
            Label label = new Label();
            Tooltip whole = new Tooltip();
            whole.textProperty().bind(label.textProperty());
            label.textTruncatedProperty().addListener((_, _, cut) -> label.setTooltip(cut ? whole : null));
            return new Editor(label, row -> label.setText(value.apply(row)));
        });
    }

    /**
     * Adds a column of text fields. {@code onChange} is given the row and the text, and returns true if the text was
     * valid.
     */
    public void editableText(
            String title, double width, IntFunction<String> value, BiPredicate<Integer, String> onChange) {
        column(title, width, currentRow -> {
            TypedField field =
                    new TypedField(text -> hasRow(currentRow.getAsInt()) && onChange.test(currentRow.getAsInt(), text));
            return new Editor(field, row -> field.show(value.apply(row)));
        });
    }

    /** Adds a column of number fields. {@code onChange} is given the row and the number, clamped to the range. */
    public void number(
            String title, Range range, int decimals, IntToDoubleFunction value, BiConsumer<Integer, Double> onChange) {
        column(title, 66, currentRow -> {
            NumberField field = new NumberField(range, decimals, typed -> {
                if (hasRow(currentRow.getAsInt())) {
                    onChange.accept(currentRow.getAsInt(), typed);
                }
            });
            return new Editor(field, row -> field.show(value.applyAsDouble(row)));
        });
    }

    /** Adds a column of toggle buttons that are captioned {@code title} and have the CSS class {@code style}. */
    public void toggle(
            String title, String style, String tip, IntPredicate value, BiConsumer<Integer, Boolean> onChange) {
        column(title, 23 + 7 * title.length(), currentRow -> {
            ToggleButton button = Controls.styled(
                    Controls.toggle(title, tip, on -> onChange.accept(currentRow.getAsInt(), on)), "small", style);
            return new Editor(button, row -> button.setSelected(value.test(row)));
        });
    }

    /**
     * Returns true if the row still exists. A field commits its text when it loses the focus, which also happens when
     * its row is removed, and it then has no row to write to.
     */
    private boolean hasRow(int row) {
        return row >= 0 && row < rows;
    }
}

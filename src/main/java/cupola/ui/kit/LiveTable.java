package cupola.ui.kit;

import cupola.mix.Range;
import java.util.Collections;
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
import org.jspecify.annotations.Nullable;

/** A table of numbered rows whose cells are always ready to edit. It holds no data: each cell asks for its value. */
public final class LiveTable extends TableView<Integer> {
    private final Set<LiveCell> cells = Collections.newSetFromMap(new WeakHashMap<>());
    private int rows;

    /** A cell's control, how it shows a row, and what it does in each frame. */
    public record Editor(Node node, IntConsumer display, IntConsumer paint) {
        public Editor(Node node, IntConsumer display) {
            this(node, display, _ -> {});
        }
    }

    private final class LiveCell extends TableCell<Integer, Integer> {
        private final Editor editor;

        LiveCell(Function<IntSupplier, Editor> editorFactory) {
            editor = editorFactory.apply(this::getIndex);
        }

        @Override
        protected void updateItem(@Nullable Integer row, boolean empty) {
            super.updateItem(row, empty);
            setGraphic(empty ? null : editor.node());
            run(Editor::display);
        }

        void run(Function<Editor, IntConsumer> part) {
            editor.node().setDisable(isEmpty() || !hasRow(getIndex()));
            if (!editor.node().isDisable()) {
                part.apply(editor).accept(getIndex());
            }
        }
    }

    public LiveTable() {
        setFixedCellSize(25);
        setPlaceholder(new Label());
    }

    /** Shows the present values of so many rows. */
    public void show(int count) {
        rows = count;
        if (getItems().size() != count) {
            if (count < getItems().size()) {
                getSelectionModel().clearSelection();
            }
            getItems().setAll(IntStream.range(0, count).boxed().toList());
        }
        cells.forEach(cell -> cell.run(Editor::display));
    }

    public void paint() {
        cells.forEach(cell -> cell.run(Editor::paint));
    }

    /** A column of buttons with one of the style sheet's icons. */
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

    /** The maker is given the row that its cell shows at any moment. */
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
                Controls.explained(control, title);
            }
            cells.add(cell);
            return cell;
        });
        getColumns().add(column);
    }

    public void text(String title, double width, IntFunction<String> value) {
        column(title, width, _ -> {
            Label label = new Label();
            return new Editor(label, row -> label.setText(value.apply(row)));
        });
    }

    /** {@code take} tells whether the text was valid. */
    public void edited(String title, double width, IntFunction<String> value, BiPredicate<Integer, String> onChange) {
        column(title, width, currentRow -> {
            TypedField field =
                    new TypedField(text -> hasRow(currentRow.getAsInt()) && onChange.test(currentRow.getAsInt(), text));
            return new Editor(field, row -> field.show(value.apply(row)));
        });
    }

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

    public void toggle(
            String title, String style, String tip, IntPredicate value, BiConsumer<Integer, Boolean> onChange) {
        column(title, 23 + 7 * title.length(), currentRow -> {
            ToggleButton button = Controls.styled(
                    Controls.toggle(title, tip, on -> onChange.accept(currentRow.getAsInt(), on)), "small", style);
            return new Editor(button, row -> button.setSelected(value.test(row)));
        });
    }

    /** A field that loses the focus as its row goes has none to write to. */
    private boolean hasRow(int row) {
        return row >= 0 && row < rows;
    }
}

package cupola.ui.kit;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/**
 * A drop-down list whose action runs only for the user's own choices. Code sets the value through {@link #display},
 * because {@code setValue} would run the action.
 */
public final class Picker<T> extends ComboBox<T> {
    /** True while {@link #display} changes the list, so that the change is not reported as the user's. */
    private boolean updating;

    public Picker(List<T> choices, Function<T, String> names, Consumer<T> action) {
        getItems().setAll(choices);
        setMinWidth(50);
        setPrefWidth(100);
        setVisibleRowCount(14);
        setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T choice) {
                return choice == null ? "" : names.apply(choice);
            }

            @Override
            public T fromString(String name) {
                throw new UnsupportedOperationException("it is not editable");
            }
        });
        valueProperty().addListener((_, _, choice) -> {
            if (!updating && choice != null) {
                action.accept(choice);
            }
        });
    }

    /** Makes the open list show a line beneath each choice that has one, and returns this picker. */
    public Picker<T> explained(Function<T, String> purposes) {
        setButtonCell(cell(_ -> ""));
        setCellFactory(_ -> cell(purposes));
        return this;
    }

    private ListCell<T> cell(Function<T, String> purposes) {
        return new ListCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                String purpose = item == null ? "" : purposes.apply(item);
                String title = getConverter().toString(item);
                setText(purpose.isEmpty() ? title : null);
                setGraphic(purpose.isEmpty() ? null : new VBox(new Label(title), Controls.label(purpose, "note")));
            }
        };
    }

    /** Selects a choice, or none for null, without calling the action. */
    public void display(@Nullable T choice) {
        display(getItems(), choice);
    }

    /** Replaces the choices and selects one, or none for null, without calling the action. */
    public void display(List<T> choices, @Nullable T choice) {
        updating = true;
        if (!getItems().equals(choices)) {
            getItems().setAll(choices);
        }
        if (!Objects.equals(getValue(), choice)) {
            setValue(choice);
        }
        updating = false;
    }
}

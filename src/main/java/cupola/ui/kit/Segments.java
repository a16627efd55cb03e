package cupola.ui.kit;

import cupola.report.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Region;
import org.controlsfx.control.SegmentedButton;

/**
 * A row of joined buttons of which exactly one is on. Its action runs only for the user's own choices. Each button has
 * the id of the row, a hyphen and its choice's name in lower case.
 */
public final class Segments<T extends Enum<T>> {
    private final SegmentedButton row = new SegmentedButton();
    private final Map<T, ToggleButton> buttons = new LinkedHashMap<>();

    public Segments(
            String id, List<T> choices, Function<T, String> title, Function<T, String> tip, Consumer<T> action) {
        for (T choice : choices) {
            ToggleButton button = Controls.toggle(title.apply(choice), tip.apply(choice), _ -> {
                // A second click would otherwise switch the button off.
                display(choice);
                action.accept(choice);
            });
            buttons.put(choice, Controls.withId(button, id + "-" + Words.of(choice)));
        }
        row.getButtons().setAll(buttons.values());
        row.setMinWidth(Region.USE_PREF_SIZE);
        display(choices.getFirst());
    }

    public Region node() {
        return row;
    }

    /** Switches a choice's button on, without calling the action. */
    public void display(T choice) {
        buttons.forEach((one, button) -> button.setSelected(one == choice));
    }
}

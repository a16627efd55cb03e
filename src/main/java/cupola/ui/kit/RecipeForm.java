package cupola.ui.kit;

import cupola.edit.Recipe;
import cupola.mix.Lists;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/**
 * A form that chooses one of several {@link Recipe}s, such as path figures or speaker arrays, and has a control for
 * each number of the chosen recipe. Choosing another recipe resets the numbers to that recipe's usual values.
 */
public final class RecipeForm<T extends Recipe> {
    private final String id;
    private final Runnable changed;
    private final Picker<T> picker;
    private final VBox knobs = Controls.column();
    private final VBox pane;
    private List<Double> values = List.of();

    /** Creates a form with the first recipe chosen. {@code changed} runs after each change that the user makes. */
    public RecipeForm(String id, String name, List<T> recipes, Runnable changed) {
        this.id = id;
        this.changed = changed;
        picker = Controls.withId(
                new Picker<>(recipes, Recipe::title, recipe -> {
                    showKnobsOf(recipe);
                    changed.run();
                }),
                id);
        picker.display(recipes.getFirst());
        showKnobsOf(recipes.getFirst());
        pane = Controls.column(Controls.field(name, Controls.withTooltip(picker, "What to make")), knobs);
    }

    public Node node() {
        return pane;
    }

    public T recipe() {
        return picker.getValue();
    }

    /** Returns the present numbers, in the order of the recipe's knobs. */
    public List<Double> values() {
        return values;
    }

    private void showKnobsOf(T recipe) {
        values = recipe.defaultValues();
        List<ValueControl> controls = new ArrayList<>();
        for (Recipe.Knob knob : recipe.knobs()) {
            int index = controls.size();
            controls.add(new ValueControl(id + "-" + index, knob.name(), knob.range(), value -> {
                values = Lists.changed(values, index, _ -> value);
                controls.get(index).show(value);
                changed.run();
            }));
            controls.getLast().show(values.get(index));
        }
        knobs.getChildren().setAll(controls);
    }
}

package cupola.ui.kit;

import cupola.mix.Range;
import java.util.function.DoubleConsumer;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;

/** A named value with a slider, a typed value and a reset button. */
public final class ValueControl extends HBox {
    private final Fader fader;
    private final NumberField field;
    private Runnable released = () -> {};

    /** Its parts get the ids {@code id}, {@code id-value} and {@code id-reset}. */
    public ValueControl(String id, String name, Range range, DoubleConsumer change) {
        DoubleConsumer action = value -> {
            change.accept(value);
            if (!isDragging()) {
                released.run();
            }
        };
        getStyleClass().add("row");
        fader = Controls.named(new Fader(range, action), id);
        field = Controls.named(new NumberField(range, decimalsFor(range), action), id + "-value");
        fader.pressedProperty().addListener((_, _, pressed) -> {
            if (!pressed) {
                released.run();
            }
        });
        fader.setAccessibleText(name);
        Controls.explained(fader, name + "; a double click resets it");
        field.setAccessibleText(name);
        Button reset = Controls.iconButton("reset", "Reset " + name, () -> action.accept(range.initial()));
        getChildren()
                .addAll(
                        Controls.label(name, "field-name"),
                        Controls.growing(fader),
                        Controls.explained(field, range.summary()),
                        Controls.label(range.unit(), "unit"),
                        Controls.styled(Controls.named(reset, id + "-reset"), "flat"));
    }

    /** What follows each change that is not part of a drag, and the end of a drag. */
    public void onRelease(Runnable action) {
        released = action;
    }

    private boolean isDragging() {
        return fader.isPressed();
    }

    public void show(double value) {
        fader.show(value);
        field.show(value);
    }

    private static int decimalsFor(Range range) {
        double span = range.sliderMax() - range.sliderMin();
        if (span <= 10) {
            return 2;
        }
        return span <= 100 ? 1 : 0;
    }
}

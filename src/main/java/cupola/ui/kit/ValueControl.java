package cupola.ui.kit;

import cupola.mix.Range;
import java.util.function.DoubleConsumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/**
 * A row that edits one number, with a label, a slider, a text field, the unit and a reset button. It only reports the
 * user's changes; its owner shows the resulting value with {@link #show}.
 */
public final class ValueControl extends HBox {
    private final String name;
    private final Label label;
    private final Fader fader;
    private final NumberField field;
    private Runnable released = () -> {};

    /**
     * Creates the row. The slider gets the id {@code id}, the text field {@code id-value} and the reset button
     * {@code id-reset}.
     */
    public ValueControl(String id, String name, Range range, DoubleConsumer change) {
        DoubleConsumer action = value -> {
            change.accept(value);
            if (!isDragging()) {
                released.run();
            }
        };
        this.name = name;
        label = Controls.label(name, "field-name");
        getStyleClass().add("row");
        fader = Controls.withId(new Fader(range, action), id);
        field = Controls.withId(new NumberField(range, decimalsFor(range), action), id + "-value");
        fader.pressedProperty().addListener((_, _, pressed) -> {
            if (!pressed) {
                released.run();
            }
        });
        fader.setAccessibleText(name);
        Controls.withTooltip(fader, name + "; a double click resets it");
        field.setAccessibleText(name);
        Button reset = Controls.iconButton("reset", "Reset " + name, () -> action.accept(range.initial()));
        getChildren()
                .addAll(
                        label,
                        Controls.growing(fader),
                        Controls.withTooltip(field, range.summary()),
                        Controls.label(range.unit(), "unit"),
                        Controls.styled(Controls.withId(reset, id + "-reset"), "flat"));
    }

    /** Sets an action that runs at the end of a drag, and after each change that is not part of a drag. */
    public void onRelease(Runnable action) {
        released = action;
    }

    private boolean isDragging() {
        return fader.isPressed();
    }

    /** Shows a value without reporting it as a change. */
    public void show(double value) {
        fader.show(value);
        field.show(value);
    }

    /** Marks the row, by a dot and in red, for as long as its moves are being recorded as automation. */
    public void showRecording(boolean recording) {
        label.setText(recording ? "● " + name : name);
        Controls.setPseudoClass(this, "recording", recording);
    }

    private static int decimalsFor(Range range) {
        double span = range.sliderMax() - range.sliderMin();
        if (span <= 10) {
            return 2;
        }
        return span <= 100 ? 1 : 0;
    }
}

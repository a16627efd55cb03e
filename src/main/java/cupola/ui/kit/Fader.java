package cupola.ui.kit;

import cupola.mix.Decibels;
import cupola.mix.Range;
import java.util.function.DoubleConsumer;
import javafx.scene.control.Slider;

/**
 * A slider over a {@link Range}, which a double click resets to the range's initial value. It reports the user's
 * changes rounded to two decimals. If the range starts at {@link Decibels#OFF}, the slider's lowest position reports
 * that value.
 */
public final class Fader extends Slider {
    /** True while {@link #show} sets the value, so that the change is not reported as the user's. */
    private boolean updating;

    public Fader(Range range, DoubleConsumer action) {
        super(range.sliderMin(), range.sliderMax(), range.initial());
        setBlockIncrement(range.unit().equals("dB") ? 0.5 : (range.sliderMax() - range.sliderMin()) / 49);
        setMinWidth(30);
        setPrefWidth(60);
        boolean endsInOff = range.min() == Decibels.OFF;
        valueProperty().addListener((_, _, value) -> {
            if (!updating) {
                action.accept(
                        endsInOff && value.doubleValue() <= range.sliderMin()
                                ? Decibels.OFF
                                : Math.rint(value.doubleValue() * 100) / 100);
            }
        });
        setOnMouseClicked(click -> {
            if (click.getClickCount() == 2) {
                action.accept(range.initial());
            }
        });
    }

    /** Moves the slider without calling the action, unless the user is dragging it. */
    public void show(double value) {
        if (!isValueChanging()) {
            updating = true;
            setValue(value);
            updating = false;
        }
    }
}

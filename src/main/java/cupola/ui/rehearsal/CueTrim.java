package cupola.ui.rehearsal;

import cupola.mix.Cue;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.NumberField;
import java.util.function.BiConsumer;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import org.controlsfx.control.RangeSlider;

/** The row that trims a cue's sound at both ends: a slider with two thumbs, between the two trims in seconds. */
final class CueTrim {
    private final RangeSlider slider = Controls.withId(new RangeSlider(0, 1, 0, 1), "cue-trim");
    private final NumberField in;
    private final NumberField out;
    private final HBox row;
    /** True while {@link #show} sets the slider, so that the change is not reported as the user's. */
    private boolean updating;

    /** Creates the row. {@code change} is given the trim that the user has changed, and its new value. */
    CueTrim(BiConsumer<Cue.Setting, Double> change) {
        in = field(Cue.Setting.TRIM_IN, change);
        out = field(Cue.Setting.TRIM_OUT, change);
        BiConsumer<Cue.Setting, Double> dragged = (setting, seconds) -> {
            if (!updating) {
                change.accept(setting, Math.rint(100 * seconds) / 100);
            }
        };
        slider.lowValueProperty().addListener((_, _, low) -> dragged.accept(Cue.Setting.TRIM_IN, low.doubleValue()));
        slider.highValueProperty()
                .addListener(
                        (_, _, high) -> dragged.accept(Cue.Setting.TRIM_OUT, slider.getMax() - high.doubleValue()));
        slider.setMinWidth(40);
        slider.setPrefWidth(60);
        row = Controls.row(
                Controls.label("Trim, s", "field-name"),
                in,
                Controls.growing(Controls.withTooltip(slider, "The part of the sound that is played")),
                out);
    }

    Node node() {
        return row;
    }

    /** Shows a cue's trims. {@code seconds} is the length of its whole sound, or 0 until that has loaded. */
    void show(Cue cue, double seconds) {
        in.show(cue.get(Cue.Setting.TRIM_IN));
        out.show(cue.get(Cue.Setting.TRIM_OUT));
        slider.setDisable(seconds == 0);
        if (!slider.isLowValueChanging() && !slider.isHighValueChanging()) {
            updating = true;
            slider.setMax(seconds == 0 ? 1 : seconds);
            slider.setBlockIncrement(slider.getMax() / 50);
            // Neither thumb can pass the other, so the low one is first put out of the way.
            slider.setLowValue(0);
            slider.setHighValue(slider.getMax() - cue.get(Cue.Setting.TRIM_OUT));
            slider.setLowValue(cue.get(Cue.Setting.TRIM_IN));
            updating = false;
        }
    }

    private static NumberField field(Cue.Setting setting, BiConsumer<Cue.Setting, Double> change) {
        NumberField field = new NumberField(setting.range(), 2, value -> change.accept(setting, value));
        field.setAccessibleText(setting.label());
        return Controls.withId(
                Controls.withTooltip(field, setting.label() + ": the seconds that are cut off"),
                "cue-" + Words.of(setting) + "-value");
    }
}

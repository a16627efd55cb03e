package cupola.ui.kit;

import cupola.mix.Range;
import cupola.report.Words;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.application.Platform;

/**
 * A text field for a number, which it clamps to a {@link Range} before reporting it. It accepts a decimal point or a
 * decimal comma, and ignores a unit after the number.
 */
public final class NumberField extends TypedField {
    private static final Pattern NUMBER = Pattern.compile("\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+))\\s*[\\p{L}°%]*\\s*");

    private final int decimals;

    /** Creates a field that shows {@code decimals} decimal places and passes each typed number to {@code action}. */
    public NumberField(Range range, int decimals, DoubleConsumer action) {
        super(text -> {
            Matcher number = NUMBER.matcher(text.replace(',', '.').replace('\u2212', '-'));
            if (number.matches()) {
                action.accept(range.clamp(Double.parseDouble(number.group(1))));
            }
            return number.matches();
        });
        this.decimals = decimals;
        getStyleClass().add("number");
    }

    /**
     * Runs {@code action} now and after every change of focus, and so whenever Enter or leaving the field has committed
     * a value.
     */
    public void setOnCommitted(Runnable action) {
        action.run();
        focusedProperty().addListener(_ -> Platform.runLater(action));
    }

    /** Shows a value without calling the action. A value that rounds to zero is shown without a minus sign. */
    public void show(double value) {
        show(Words.format("%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", ""));
    }
}

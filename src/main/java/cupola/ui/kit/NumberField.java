package cupola.ui.kit;

import cupola.mix.Range;
import cupola.report.Words;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.application.Platform;

/** A typed number, which is brought into its range. */
public final class NumberField extends TypedField {
    private static final Pattern NUMBER = Pattern.compile("\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+))\\s*[\\p{L}°%]*\\s*");

    private final int decimals;

    /** It takes a decimal point or comma, and a unit after the number. */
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

    /** Runs now, and whenever Enter or leaving has taken a value. */
    public void setOnTaken(Runnable action) {
        action.run();
        focusedProperty().addListener(_ -> Platform.runLater(action));
    }

    public void show(double value) {
        show(Words.format("%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", ""));
    }
}

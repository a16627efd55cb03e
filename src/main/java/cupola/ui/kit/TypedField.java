package cupola.ui.kit;

import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/**
 * A text field that shows a value and lets the user type a new one. Enter or leaving the field commits the text, and
 * Escape abandons it. Enter on invalid text marks the field as wrong, and leaving it restores the value.
 *
 * <p>After a commit the field shows the old value again until its owner calls {@link #show} with the new one.
 */
public class TypedField extends TextField {
    private final Predicate<String> action;
    /** The value that was last given to {@link #show}. Any other text in the field is the user's. */
    private String shown = "";

    /** Creates a field whose {@code action} applies the committed text and returns true if it was valid. */
    @SuppressWarnings("this-escape") // the handlers run only after construction
    public TypedField(Predicate<String> action) {
        this.action = action;
        setOnAction(_ -> {
            if (commit()) {
                getParent().requestFocus();
            }
        });
        addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                restore();
                getParent().requestFocus();
            }
        });
        focusedProperty().addListener((_, _, focused) -> {
            if (focused) {
                Platform.runLater(this::selectAll);
            } else if (!commit()) {
                restore();
            }
        });
    }

    /** Shows a value, but leaves the text alone while the user is editing it. */
    public final void show(String value) {
        boolean typing = !getText().equals(shown);
        shown = value;
        if (!typing && !getText().equals(shown)) {
            setText(shown);
        }
    }

    /** Passes the text to the action if it has changed, and returns false if the action refused it. */
    private boolean commit() {
        boolean valid = getText().equals(shown) || action.test(getText());
        if (valid) {
            restore();
        }
        Controls.setPseudoClass(this, "wrong", !valid);
        return valid;
    }

    private void restore() {
        Controls.setPseudoClass(this, "wrong", false);
        setText(shown);
    }
}

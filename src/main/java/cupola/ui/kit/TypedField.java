package cupola.ui.kit;

import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** A value as text. Enter or leaving takes it, Escape gives it up, and what is not valid is refused visibly. */
public class TypedField extends TextField {
    private final Predicate<String> action;
    private String shown = "";

    /** {@code action} takes the text and tells whether it was valid. */
    @SuppressWarnings("this-escape") // the handlers run later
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

    /** Leaves what is being typed alone. */
    public final void show(String value) {
        boolean typing = !getText().equals(shown);
        shown = value;
        if (!typing && !getText().equals(shown)) {
            setText(shown);
        }
    }

    private boolean commit() {
        boolean valid = getText().equals(shown) || action.test(getText());
        if (valid) {
            restore();
        }
        Controls.mark(this, "wrong", !valid);
        return valid;
    }

    private void restore() {
        Controls.mark(this, "wrong", false);
        setText(shown);
    }
}

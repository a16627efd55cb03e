package cupola.ui.kit;

import java.util.Locale;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** Makes controls. A handler runs for the user's own actions only, never when a panel shows a new state. */
public final class Controls {
    private Controls() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static <T extends Node> T named(T node, String id) {
        node.setId(id);
        return node;
    }

    /** With a tool tip, which is also its help for a screen reader, and its name if it has no words of its own. */
    public static <T extends Control> T explained(T control, String tip) {
        control.setTooltip(new Tooltip(tip));
        control.setAccessibleHelp(tip);
        if (control.getAccessibleText() == null && !hasCaption(control)) {
            control.setAccessibleText(tip);
        }
        return control;
    }

    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    /** A dim paragraph. */
    public static Label note(String text) {
        Label note = label(text, "note");
        note.setWrapText(true);
        note.setMinHeight(Region.USE_PREF_SIZE);
        return note;
    }

    public static Label heading(String text) {
        return label(text.toUpperCase(Locale.ROOT), "heading");
    }

    public static Button button(String text, Runnable action) {
        Button button = untruncated(new Button(text));
        button.setOnAction(_ -> action.run());
        return button;
    }

    public static Button button(String text, String tip, Runnable action) {
        return explained(button(text, action), tip);
    }

    /** A button that shows a shape of the style sheet's. */
    public static Button iconButton(String icon, String tip, Runnable action) {
        Button button = styled(explained(button("", action), tip), "icon-button");
        button.setGraphic(icon(icon));
        button.setAccessibleText(tip);
        return button;
    }

    public static Region icon(String name) {
        return styled(new Region(), "icon", name + "-icon");
    }

    public static ToggleButton toggle(String text, Consumer<Boolean> action) {
        ToggleButton button = untruncated(new ToggleButton(text));
        button.setOnAction(_ -> action.accept(button.isSelected()));
        return button;
    }

    public static ToggleButton toggle(String text, String tip, Consumer<Boolean> action) {
        return explained(toggle(text, action), tip);
    }

    public static CheckBox check(String text, String tip, Consumer<Boolean> action) {
        return explained(check(text, action), tip);
    }

    public static CheckBox check(String text, Consumer<Boolean> action) {
        CheckBox box = new CheckBox(text);
        box.setMnemonicParsing(false);
        box.setOnAction(_ -> action.accept(box.isSelected()));
        return box;
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(_ -> action.run());
        return item;
    }

    public static MenuItem item(String text, String keys, Runnable action) {
        MenuItem item = item(text, action);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        return item;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    /** A row that wraps. */
    public static FlowPane flow(Node... children) {
        FlowPane flow = styled(new FlowPane(children), "flow");
        flow.setPrefWrapLength(200);
        return flow;
    }

    public static VBox column(Node... children) {
        return styled(new VBox(children), "column");
    }

    /** A control with its name in front, and a tool tip. */
    public static HBox field(String name, String tip, Control control) {
        return field(name, explained(control, tip));
    }

    /** A control with its name in front. */
    public static HBox field(String name, Region control) {
        Label label = label(name, "field-name");
        label.setLabelFor(control);
        control.setAccessibleText(name);
        return row(label, growing(control));
    }

    /** Takes the room that is left in a row or column. */
    public static <T extends Region> T growing(T region) {
        HBox.setHgrow(region, Priority.ALWAYS);
        VBox.setVgrow(region, region instanceof HBox ? Priority.NEVER : Priority.ALWAYS);
        region.setMaxWidth(Double.MAX_VALUE);
        return region;
    }

    public static Region spacer() {
        return growing(new Region());
    }

    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(styled(content, "padded"));
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    /** Hidden, it takes no room. */
    public static void reveal(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** Whether it is in a window, and it and all that hold it are visible. */
    public static boolean isShowing(Node node) {
        return node.isVisible() && (node.getParent() == null ? node.getScene() != null : isShowing(node.getParent()));
    }

    /** Sets a pseudo-class of the style sheet's. */
    public static void mark(Node node, String state, boolean on) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(state), on);
    }

    private static <T extends Labeled> T untruncated(T button) {
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        return button;
    }

    private static boolean hasCaption(Control control) {
        return control instanceof Labeled labeled && labeled.getText().length() > 2;
    }
}

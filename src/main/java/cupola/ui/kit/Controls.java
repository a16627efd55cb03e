package cupola.ui.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/**
 * Factory methods and small helpers for JavaFX controls in the window's style. A handler that is passed in runs only
 * for the user's own actions, never when a panel sets the control to show a new state. Helpers that decorate a node
 * return that node, so that calls can be nested.
 */
public final class Controls {
    /** A node that has this key among its properties keeps the arrow keys while it has the focus. */
    public static final String USES_ARROWS = "uses-arrows";

    private Controls() {}

    /** Adds CSS style classes to a node. */
    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    /** Sets a node's id, by which the style sheet and the tests find it. */
    public static <T extends Node> T withId(T node, String id) {
        node.setId(id);
        return node;
    }

    /**
     * Gives a control a tool tip. The tip also becomes the control's help text for a screen reader, and its accessible
     * name if it has neither one of those nor a caption.
     */
    public static <T extends Control> T withTooltip(T control, String tip) {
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

    /** Creates a paragraph of dim text that wraps. */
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
        return withTooltip(button(text, action), tip);
    }

    /** Creates a button that shows an {@link #icon} instead of text. */
    public static Button iconButton(String icon, String tip, Runnable action) {
        Button button = styled(withTooltip(button("", action), tip), "icon-button");
        button.setGraphic(icon(icon));
        button.setAccessibleText(tip);
        return button;
    }

    /** Creates an icon whose shape the style sheet defines in the class {@code <name>-icon}. */
    public static Region icon(String name) {
        return styled(new Region(), "icon", name + "-icon");
    }

    public static ToggleButton toggle(String text, Consumer<Boolean> action) {
        ToggleButton button = untruncated(new ToggleButton(text));
        button.setOnAction(_ -> action.accept(button.isSelected()));
        return button;
    }

    public static ToggleButton toggle(String text, String tip, Consumer<Boolean> action) {
        return withTooltip(toggle(text, action), tip);
    }

    public static CheckBox check(String text, String tip, Consumer<Boolean> action) {
        return withTooltip(check(text, action), tip);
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

    /** Creates a menu item with an accelerator, written as JavaFX parses it, such as "Shortcut+S". */
    public static MenuItem item(String text, String keys, Runnable action) {
        MenuItem item = item(text, action);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        return item;
    }

    /** Creates a menu item with a tick. {@code action} is given the state that the user has asked for. */
    public static MenuItem checkItem(String text, boolean ticked, Consumer<Boolean> action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(ticked);
        item.setOnAction(_ -> action.accept(!ticked));
        return item;
    }

    /**
     * Returns the selection after a click: the picked item alone or, if {@code adding}, the old selection with that
     * item added or removed.
     */
    public static List<Integer> toggled(List<Integer> before, Optional<Integer> picked, boolean adding) {
        List<Integer> chosen = new ArrayList<>(adding ? before : List.of());
        picked.filter(one -> !chosen.removeIf(one::equals)).ifPresent(chosen::add);
        return chosen;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    /** Creates a row that wraps when it runs out of width. */
    public static FlowPane flow(Node... children) {
        FlowPane flow = styled(new FlowPane(children), "flow");
        flow.setPrefWrapLength(200);
        return flow;
    }

    public static VBox column(Node... children) {
        return styled(new VBox(children), "column");
    }

    /** Creates a row with a label in front of a control, and gives the control a tool tip. */
    public static HBox field(String name, String tip, Control control) {
        return field(name, withTooltip(control, tip));
    }

    /** Creates a row with a label in front of a control, which takes the rest of the width. */
    public static HBox field(String name, Region control) {
        Label label = label(name, "field-name");
        label.setLabelFor(control);
        control.setAccessibleText(name);
        return row(label, growing(control));
    }

    /** Makes a region take the space that is left in its row or column. An {@link HBox} grows in width only. */
    public static <T extends Region> T growing(T region) {
        HBox.setHgrow(region, Priority.ALWAYS);
        VBox.setVgrow(region, region instanceof HBox ? Priority.NEVER : Priority.ALWAYS);
        region.setMaxWidth(Double.MAX_VALUE);
        return region;
    }

    public static Region spacer() {
        return growing(new Region());
    }

    /** Wraps content, with padding, in a pane that scrolls vertically only. */
    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(styled(content, "padded"));
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    /** Sets a canvas's scroll bar, whose value is in pixels, for the size of all that there is and of what shows. */
    public static void fit(ScrollBar scroll, double all, double shown) {
        double hidden = Math.max(0, all - shown);
        scroll.setMax(hidden);
        scroll.setValue(Math.min(hidden, scroll.getValue()));
        scroll.setVisibleAmount(hidden * shown / Math.max(1, all));
        scroll.setBlockIncrement(shown);
        scroll.setVisible(hidden > 0);
    }

    /** Shows or hides a node. A hidden node takes no space in the layout. */
    public static void setShown(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** Returns true if the node is in a scene, and it and all its ancestors are visible. */
    public static boolean isShowing(Node node) {
        return node.isVisible() && (node.getParent() == null ? node.getScene() != null : isShowing(node.getParent()));
    }

    /** Switches a CSS pseudo-class, such as {@code wrong} or {@code playing}, on or off for a node. */
    public static void setPseudoClass(Node node, String state, boolean on) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(state), on);
    }

    /** Makes a button show its whole text: it never shrinks, and an underscore is not read as a mnemonic. */
    private static <T extends Labeled> T untruncated(T button) {
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        return button;
    }

    /** Returns true if the control shows text that can name it, which a short label such as "S" cannot. */
    private static boolean hasCaption(Control control) {
        return control instanceof Labeled labeled && labeled.getText().length() > 2;
    }
}

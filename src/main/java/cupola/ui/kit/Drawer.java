package cupola.ui.kit;

import java.util.Locale;
import java.util.function.DoubleSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.geometry.Side;
import javafx.scene.Cursor;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;

/**
 * A region at one side of the window, with a grip on its inner edge. Dragging the grip resizes it. A double click, or
 * dragging it shut, collapses it to a strip with its title, and a click on that opens it again. With the keyboard focus
 * on the grip, the arrows resize it and Enter collapses or opens it.
 */
public final class Drawer {
    private static final double KEY_STEP = 24;

    public final String title;
    public final BooleanProperty open = new SimpleBooleanProperty(true);
    /** The width or height in pixels that the content has while there is room for it. */
    public final DoubleProperty size = new SimpleDoubleProperty();

    private final Side side;
    private final Region content;
    private final double least;
    private final DoubleSupplier spare;
    private final BorderPane pane = new BorderPane();

    private double pressedAt;
    private double sizeAtPress;
    private double most;

    /**
     * Creates an open drawer.
     *
     * @param least the smallest size of the content, in pixels
     * @param spare gives the pixels by which the middle of the window can still shrink
     */
    public Drawer(String title, Side side, Region content, double least, DoubleSupplier spare) {
        this.title = title;
        this.side = side;
        this.content = content;
        this.least = least;
        this.spare = spare;
        (side.isVertical() ? content.prefWidthProperty() : content.prefHeightProperty()).bind(size);
        (side.isVertical() ? content.minWidthProperty() : content.minHeightProperty()).set(least);
        (side.isVertical() ? content.minHeightProperty() : content.minWidthProperty()).set(0);
        Region grip = grip();
        pane.setCenter(content);
        switch (side) {
            case LEFT -> pane.setRight(grip);
            case RIGHT -> pane.setLeft(grip);
            default -> pane.setTop(grip);
        }
        content.visibleProperty().bind(open);
        content.managedProperty().bind(open);
    }

    public Region node() {
        return pane;
    }

    private Region grip() {
        Label name = Controls.heading(title);
        name.setRotate(side.isVertical() ? -90 : 0);
        javafx.scene.Group caption = new javafx.scene.Group(name);
        caption.visibleProperty().bind(open.not());
        caption.managedProperty().bind(open.not());
        Region handle = Controls.styled(new Region(), "handle");
        handle.visibleProperty().bind(open);
        StackPane grip =
                Controls.styled(new StackPane(handle, caption), "grip", side.isVertical() ? "upright" : "level");
        grip.setId("grip-" + title.toLowerCase(Locale.ROOT).replace(' ', '-'));
        grip.setFocusTraversable(true);
        grip.getProperties().put(Controls.USES_ARROWS, true);
        grip.setAccessibleText(title + ": the arrows resize it, and Enter collapses or opens it");
        Tooltip.install(grip, new Tooltip(title + ": drag to resize, or double-click to collapse"));
        Cursor resizing = side.isVertical() ? Cursor.H_RESIZE : Cursor.V_RESIZE;
        grip.cursorProperty().bind(open.map(isOpen -> isOpen ? resizing : Cursor.HAND));
        grip.setOnMousePressed(press -> begin(along(press)));
        grip.setOnMouseDragged(drag -> resize(along(drag) - pressedAt));
        grip.setOnMouseClicked(click -> {
            if (click.isStillSincePress() && click.getClickCount() == (open.get() ? 2 : 1)) {
                open.set(!open.get());
            }
        });
        grip.setOnKeyPressed(this::keyPressed);
        return grip;
    }

    private void keyPressed(KeyEvent key) {
        begin(0);
        switch (key.getCode()) {
            case ENTER -> open.set(!open.get());
            case LEFT, UP -> resize(-KEY_STEP);
            case RIGHT, DOWN -> resize(KEY_STEP);
            default -> {
                return;
            }
        }
        key.consume();
    }

    private double along(MouseEvent mouse) {
        return side.isVertical() ? mouse.getSceneX() : mouse.getSceneY();
    }

    private void begin(double pixel) {
        double shown = side.isVertical() ? content.getWidth() : content.getHeight();
        pressedAt = pixel;
        sizeAtPress = open.get() ? shown : 0;
        most = Math.max(least, sizeAtPress + spare.getAsDouble());
    }

    /** Follows the grip, which has moved by some pixels to the right or downward. */
    private void resize(double moved) {
        double wanted = sizeAtPress + (side == Side.LEFT ? moved : -moved);
        open.set(wanted > least / 2);
        if (open.get()) {
            size.set(Math.clamp(wanted, least, most));
        } else if (sizeAtPress > 0) {
            size.set(sizeAtPress);
        }
    }
}

package cupola.ui.kit;

import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;

/** A thin horizontal meter that causes no layout as it moves. */
public final class LevelBar extends Region {
    private static final double THICKNESS = 3;

    private final Rectangle bar = new Rectangle(0, THICKNESS);

    public LevelBar() {
        getStyleClass().add("level-bar");
        setMinHeight(THICKNESS);
        setPrefSize(30, THICKNESS);
        setMaxHeight(THICKNESS);
        bar.setManaged(false);
        getChildren().add(bar);
    }

    public void show(double decibels) {
        bar.setWidth(Math.rint(getWidth() * FrameState.height(decibels)));
        bar.setFill(Palette.ofLevel(decibels));
    }
}

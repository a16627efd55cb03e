package cupola.ui.kit;

import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;

/** A thin horizontal level meter. Its bar is an unmanaged node, so a change of level causes no layout pass. */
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

    /** Shows a level in dBFS. */
    public void show(double decibels) {
        bar.setWidth(Math.rint(getWidth() * FrameState.meterFraction(decibels)));
        bar.setFill(Palette.ofLevel(decibels));
    }
}

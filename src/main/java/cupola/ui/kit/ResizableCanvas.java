package cupola.ui.kit;

import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.text.TextAlignment;

/**
 * A canvas that takes whatever size the layout gives it, which a plain JavaFX {@link Canvas} does not. It keeps no
 * picture across a change of size, and asks its owner to paint again instead.
 */
public final class ResizableCanvas extends Region {
    private final Canvas canvas = new Canvas();
    private final Runnable repaint;

    /** Creates a canvas that calls {@code repaint} after each change of size. */
    public ResizableCanvas(Runnable repaint) {
        this.repaint = repaint;
        canvas.setManaged(false);
        getChildren().add(canvas);
    }

    /**
     * Clears the canvas and returns its graphics context, reset to full opacity, one-pixel lines and small, centred
     * text.
     */
    public GraphicsContext cleared() {
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setGlobalAlpha(1);
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFont(Palette.SMALL);
        pen.setTextAlign(TextAlignment.CENTER);
        pen.setTextBaseline(VPos.CENTER);
        pen.setLineWidth(1);
        return pen;
    }

    @Override
    protected void layoutChildren() {
        if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            repaint.run();
        }
    }
}

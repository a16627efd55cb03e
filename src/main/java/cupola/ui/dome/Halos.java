package cupola.ui.dome;

import cupola.ui.kit.Palette;
import java.util.HashMap;
import java.util.Map;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;

/**
 * Paints the soft discs of light that show the levels of sources and speakers. It keeps one picture for each colour.
 */
final class Halos {
    private static final int PIXELS = 64;

    private final Map<Color, Image> pictures = new HashMap<>();

    /** Paints a halo, and leaves the pen at its opacity. */
    void paint(GraphicsContext pen, Color colour, Viewpoint.Spot spot, double radius, double opacity) {
        if (opacity > 0.03) {
            pen.setGlobalAlpha(opacity);
            Image picture = pictures.computeIfAbsent(colour, Halos::pictureOf);
            pen.drawImage(picture, spot.x() - radius, spot.y() - radius, 2 * radius, 2 * radius);
        }
    }

    private static Image pictureOf(Color colour) {
        WritableImage image = new WritableImage(PIXELS, PIXELS);
        double half = PIXELS / 2.0;
        for (int y = 0; y < PIXELS; y++) {
            for (int x = 0; x < PIXELS; x++) {
                double inside = Math.max(0, 1 - Math.hypot(x + 0.5 - half, y + 0.5 - half) / half);
                image.getPixelWriter().setColor(x, y, Palette.faded(colour, inside * inside));
            }
        }
        return image;
    }
}

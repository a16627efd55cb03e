package cupola.ui.dome;

import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.ui.kit.Palette;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class LabelsTest {
    @Test
    void noLabelCoversASourceOrAnotherLabelHoweverCrowdedTheDomeIs() throws Exception {
        org.testfx.api.FxToolkit.registerPrimaryStage();
        Random random = new Random(1);
        GraphicsContext pen = new Canvas(400, 300).getGraphicsContext2D();
        pen.setFont(Palette.SMALL);
        Labels labels = new Labels();
        labels.clear(400, 300);
        List<Viewpoint.Spot> spots = Stream.generate(
                        () -> new Viewpoint.Spot(random.nextDouble(400), random.nextDouble(300), 0, 1))
                .limit(128)
                .toList();
        List<Rectangle2D> taken = new ArrayList<>();
        for (Viewpoint.Spot spot : spots) {
            labels.keepClear(spot, 4);
            taken.add(new Rectangle2D(spot.x() - 4, spot.y() - 4, 8, 8));
        }
        Text name = new Text("Flute");
        name.setFont(Palette.SMALL);
        Bounds size = name.getLayoutBounds();
        for (Viewpoint.Spot spot : spots) {
            Point2D centre = labels.draw(pen, "Flute", Color.WHITE, spot, 4, Labels.ABOVE, 4) == Labels.ABOVE
                    ? new Point2D(spot.x(), spot.y() - 12.75)
                    : null;
            if (centre != null) {
                Rectangle2D label =
                        new Rectangle2D(centre.getX() - size.getWidth() / 2, centre.getY() - 4.5, size.getWidth(), 9);
                assertTrue(taken.stream().noneMatch(label::intersects));
                taken.add(label);
            }
        }
        assertTrue(taken.size() > 128 + 20);
    }
}

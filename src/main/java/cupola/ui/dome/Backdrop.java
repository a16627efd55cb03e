package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.Palette;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;

/**
 * Paints the parts of the dome view that do not move: the floor, the wire-frame dome, the centre and the
 * marks for front, left and right. A new instance is made for each repaint.
 */
final class Backdrop {
    /** The degrees that each straight segment of a curve covers. */
    private static final int STEP = 5;

    private final GraphicsContext pen;
    private final Viewpoint view;
    private final Scenery room;

    Backdrop(GraphicsContext pen, Viewpoint view, Scenery room) {
        this.pen = pen;
        this.view = view;
        this.room = room;
    }

    void paint() {
        floor();
        double lowest = Math.toDegrees(Math.asin(Math.max(-1, room.floor / room.radius)));
        for (int elevation = -60; elevation <= 60; elevation += 30) {
            double ring = elevation;
            if (elevation > lowest) {
                wire(0, 360, azimuth -> Vec3.polar(azimuth, ring, room.radius), elevation == 0 ? 0.9 : 0.45);
            }
        }
        for (int azimuth = 0; azimuth < 360; azimuth += 30) {
            double rib = azimuth;
            wire(lowest, 90, elevation -> Vec3.polar(rib, elevation, room.radius), azimuth == 0 ? 0.9 : 0.35);
        }
        centre();
    }

    private void floor() {
        fill(
                Palette.faded(Palette.WIRE, 0.1),
                IntStream.range(0, 360 / STEP)
                        .mapToObj(i -> onFloor(i * STEP, 1))
                        .toList());
        for (double share : new double[] {1 / 3.0, 2 / 3.0, 1}) {
            wire(0, 360, azimuth -> onFloor(azimuth, share), share == 1 ? 0.7 : 0.25);
        }
        fill(
                Palette.faded(Palette.ACCENT, 0.8),
                List.of(onFloor(0, 0.97), onFloor(4.5, 0.82), onFloor(0, 0.85), onFloor(-4.5, 0.82)));
        pen.setFill(Palette.ACCENT);
        Viewpoint.Spot front = view.project(onFloor(0, 0.74));
        pen.fillText("FRONT", front.x(), front.y() + (view.view == DomeView.View.FRONT ? 12 : 0));
        pen.setFill(Palette.DIM);
        for (int side : new int[] {90, -90}) {
            Viewpoint.Spot spot = view.project(onFloor(side, 0.84));
            pen.fillText(side > 0 ? "L" : "R", spot.x(), spot.y() + (view.view == DomeView.View.FRONT ? 12 : 0));
        }
    }

    /** Marks the centre with a small cross, which the listener covers while they sit there. */
    private void centre() {
        Viewpoint.Spot spot = view.project(Vec3.ORIGIN);
        pen.setStroke(Palette.DIM);
        pen.strokeLine(spot.x() - 3, spot.y(), spot.x() + 3, spot.y());
        pen.strokeLine(spot.x(), spot.y() - 3, spot.x(), spot.y() + 3);
    }

    /** Draws a curve between two angles in degrees. It is fainter with distance, which makes the dome look solid. */
    private void wire(double from, double to, DoubleFunction<Vec3> curve, double strength) {
        pen.setLineCap(StrokeLineCap.BUTT);
        Viewpoint.Spot last = view.project(curve.apply(from));
        for (double angle = from; angle < to; angle += STEP) {
            Viewpoint.Spot next = view.project(curve.apply(Math.min(to, angle + STEP)));
            pen.setStroke(Palette.faded(Palette.WIRE, strength * Math.clamp(0.7 - 0.3 * next.depth(), 0.3, 1)));
            pen.strokeLine(last.x(), last.y(), next.x(), next.y());
            last = next;
        }
    }

    private void fill(Color colour, List<Vec3> corners) {
        pen.setFill(colour);
        pen.beginPath();
        corners.stream().map(view::project).forEach(spot -> pen.lineTo(spot.x(), spot.y()));
        pen.fill();
    }

    /** Returns a position on the floor, at a fraction of the dome's radius from the middle. */
    private Vec3 onFloor(double azimuth, double share) {
        return Vec3.polar(azimuth, 0, share * room.radius).plus(Vec3.UP.times(room.floor));
    }
}

package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.Palette;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;

/**
 * Paints the parts of the dome view that do not move: the floor, the wire-frame dome and the marks for the directions
 * or, on the flat map, its grid and scales. A new instance is made for each repaint.
 */
record Backdrop(GraphicsContext pen, Viewpoint view, Scenery room, Labels labels) {
    /** Paints it all, but the wire frame only if {@code withWires}, since the 3D scene has its own. */
    void paint(boolean withWires) {
        labels.forgetLasting();
        if (view.unwrapping() instanceof Unwrapping.Flat map) {
            grid(map);
            return;
        }
        if (view.unwrapping() == null) {
            floor();
            centre();
        } else {
            for (int azimuth = -90; azimuth <= 180; azimuth += 90) {
                Viewpoint.Spot spot = view.project(Vec3.polar(azimuth, room.lowestElevation() - 4, 1));
                direction(azimuth, spot.x(), spot.y());
            }
        }
        if (withWires) {
            room.wires().forEach(wire -> wire(wire.places(), 1.3 * wire.strength()));
        }
    }

    private void grid(Unwrapping.Flat map) {
        for (int azimuth = -180; azimuth <= 180; azimuth += 30) {
            double x = Math.rint(map.x(azimuth)) + 0.5;
            pen.setStroke(Palette.faded(Palette.WIRE, azimuth % 90 == 0 ? 0.6 : 0.22));
            pen.strokeLine(x, map.y(90), x, map.y(-90));
            if (azimuth % 90 == 0 || view.width > 620) {
                direction(azimuth, x, map.y(-90) + 13);
            }
        }
        pen.setFill(Palette.DIM);
        for (int elevation = 90; elevation >= map.lowest(); elevation -= 30) {
            double y = Math.rint(map.y(elevation)) + 0.5;
            pen.setStroke(Palette.faded(Palette.WIRE, elevation == 0 ? 0.6 : 0.22));
            pen.strokeLine(map.x(180), y, map.x(-180), y);
            pen.fillText(elevation + "°", Unwrapping.Flat.LEFT / 2 - 2, y);
        }
    }

    private void direction(int azimuth, double x, double y) {
        pen.setFill(azimuth == 0 ? Palette.ACCENT : Palette.DIM);
        String name =
                switch (azimuth) {
                    case 0 -> "FRONT";
                    case 90 -> "LEFT";
                    case -90 -> "RIGHT";
                    case 180, -180 -> "BACK";
                    default -> azimuth + "°";
                };
        pen.fillText(name, x, y);
        labels.addLasting(pen, name, x, y);
    }

    private void floor() {
        fill(Palette.faded(Palette.WIRE, 0.1), Scenery.curve(0, 360, azimuth -> onFloor(azimuth, 1)));
        for (double share : new double[] {1 / 3.0, 2 / 3.0, 1}) {
            wire(Scenery.curve(0, 360, azimuth -> onFloor(azimuth, share)), share == 1 ? 0.7 : 0.25);
        }
        fill(
                Palette.faded(Palette.ACCENT, 0.8),
                List.of(onFloor(0, 0.97), onFloor(4.5, 0.82), onFloor(0, 0.85), onFloor(-4.5, 0.82)));
        for (int azimuth = -90; azimuth <= 90; azimuth += 90) {
            Viewpoint.Spot spot = view.project(onFloor(azimuth, 0.74));
            direction(azimuth, spot.x(), spot.y() + (view.view == DomeView.View.FRONT ? 12 : 0));
        }
    }

    /** Marks the centre with a small cross, which the listener covers while they sit there. */
    private void centre() {
        Viewpoint.Spot spot = view.project(Vec3.ORIGIN);
        pen.setStroke(Palette.DIM);
        pen.strokeLine(spot.x() - 3, spot.y(), spot.x() + 3, spot.y());
        pen.strokeLine(spot.x(), spot.y() - 3, spot.x(), spot.y() + 3);
    }

    /** Draws a curve. It is fainter on the near side, as the speakers are. */
    private void wire(List<Vec3> places, double strength) {
        pen.setLineCap(StrokeLineCap.BUTT);
        for (int i = 1; i < places.size(); i++) {
            Viewpoint.Spot last = view.project(places.get(i - 1));
            Viewpoint.Spot next = view.project(places.get(i));
            if (view.joins(last, next)) {
                pen.setStroke(Palette.faded(Palette.WIRE, strength * (0.35 + 0.4 * view.clarity(places.get(i)))));
                pen.strokeLine(last.x(), last.y(), next.x(), next.y());
            }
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

package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.Palette;
import cupola.ui.kit.ResizableCanvas;
import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;

/**
 * Draws the cabinets and the sources in projection on a canvas, with the sources in front. It serves the flat views,
 * and also the perspective view where the system has no 3D.
 */
final class CanvasSolids implements Solids {
    private static final int[][] CORNERS = {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}};

    private final ResizableCanvas canvas;

    CanvasSolids(Runnable repaint) {
        canvas = new ResizableCanvas(repaint);
    }

    @Override
    public Node node() {
        return canvas;
    }

    @Override
    public void paint(Viewpoint view, Scenery room, double[] glow, List<SourceGlyph> glyphs) {
        GraphicsContext pen = canvas.cleared();
        room.cabinets.stream()
                .sorted(Comparator.comparingDouble(
                        box -> -view.project(box.centre()).depth()))
                .forEach(box -> {
                    pen.setGlobalAlpha(Solids.opacity(view, box, glow[box.bus()]));
                    if (view.unwrapping() == null) {
                        cabinet(pen, view, box, glow[box.bus()]);
                    } else {
                        baffle(pen, view, box, glow[box.bus()]);
                    }
                });
        pen.setGlobalAlpha(1);
        glyphs.stream()
                .sorted(Comparator.comparingDouble(glyph -> -glyph.spot().depth()))
                .forEach(glyph -> body(pen, glyph));
    }

    /** Draws a cabinet as it is seen from the centre, face on. */
    private static void baffle(GraphicsContext pen, Viewpoint view, Scenery.Cabinet box, double glow) {
        Viewpoint.Spot spot = view.project(box.centre());
        double half = Math.max(3, box.pixels(spot));
        pen.setFill(Solids.lit(CABINET, 0.7 * glow));
        pen.fillRect(spot.x() - 0.75 * half, spot.y() - half, 1.5 * half, 2 * half);
        pen.setFill(Solids.lit(Palette.WELL, Math.min(1, 1.3 * glow)));
        pen.fillOval(spot.x() - half / 2, spot.y() - half / 3, half, half);
    }

    /** Draws the three faces of a cabinet that point towards the camera, and the cone if the front is among them. */
    private static void cabinet(GraphicsContext pen, Viewpoint view, Scenery.Cabinet box, double glow) {
        Vec3 sight = view.isPerspective() ? box.centre().minus(view.eye()).unit() : view.forward;
        Vec3 light = view.up.minus(view.forward).minus(view.right.times(0.4)).unit();
        Vec3[] axes = {box.front(), box.side(), box.up()};
        double[] xs = new double[4];
        double[] ys = new double[4];
        for (int axis = 0; axis < 3; axis++) {
            int sign = axes[axis].dot(sight) < 0 ? 1 : -1;
            for (int i = 0; i < 4; i++) {
                double[] corner = new double[3];
                corner[axis] = sign;
                corner[(axis + 1) % 3] = CORNERS[i][0];
                corner[(axis + 2) % 3] = CORNERS[i][1];
                Viewpoint.Spot spot = view.project(box.at(corner[0], corner[1], corner[2]));
                xs[i] = spot.x();
                ys[i] = spot.y();
            }
            boolean baffle = axis == 0 && sign > 0;
            pen.setFill(
                    Solids.lit(CABINET, 0.7 * glow).deriveColor(0, 1, 0.72 + 0.35 * sign * axes[axis].dot(light), 1));
            pen.fillPolygon(xs, ys, 4);
            if (baffle) {
                Viewpoint.Spot cone = view.project(box.at(1, 0, -0.15));
                double down = 0.75
                        * Math.min(box.half().y(), box.half().z())
                        * cone.size()
                        * -box.front().dot(sight);
                pen.setFill(Solids.lit(Palette.WELL, Math.min(1, 1.3 * glow)));
                pen.fillOval(cone.x() - down, cone.y() - down, 2 * down, 2 * down);
            }
        }
    }

    private static void body(GraphicsContext pen, SourceGlyph glyph) {
        double size = glyph.pixels();
        pen.setFill(glyph.silenced() ? glyph.colour().interpolate(Palette.WELL, 0.75) : glyph.colour());
        pen.fillOval(glyph.spot().x() - size, glyph.spot().y() - size, 2 * size, 2 * size);
    }
}

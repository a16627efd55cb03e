package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.report.Words;
import cupola.ui.kit.Palette;
import cupola.ui.kit.WindowContext;
import java.util.function.Consumer;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;

/**
 * The listener in the dome: a head at the mix's seat, from which the headphones and the coverage map hear the room. A
 * drag moves the seat, and a double click puts it back at the centre.
 */
record ListenerMark(WindowContext context, Viewpoint view) {
    private static final double PICK_PIXELS = 9;

    /** A seat that is dragged this near to the centre, in pixels, lands on it. */
    private static final double SNAP_PIXELS = 5;

    /** A dragged seat stays within this share of the room's extent. */
    private static final double REACH = 0.9;

    /** Paints the head. Away from the centre it is bright and labelled with its place, so that it is not forgotten. */
    void paint(GraphicsContext pen, Labels labels, Scenery room, Mix mix, boolean named) {
        Vec3 seat = mix.seat();
        boolean moved = seat.length() > 0;
        Vec3 facing = Vec3.polar(mix.get(Parameter.HEAD_YAW), mix.get(Parameter.HEAD_PITCH), 0.07 * room.radius);
        Viewpoint.Spot head = view.project(seat);
        Viewpoint.Spot feet = view.project(new Vec3(seat.x(), seat.y(), room.floor));
        Viewpoint.Spot nose = view.project(seat.plus(facing));
        double size = Math.clamp(0.025 * room.radius * head.size(), 4, 40);
        pen.setLineWidth(1);
        pen.setStroke(Palette.faded(Palette.WIRE, 0.6));
        pen.strokeLine(head.x(), head.y(), feet.x(), feet.y());
        pen.setStroke(moved || named ? Palette.TEXT : Palette.DIM);
        pen.strokeLine(head.x(), head.y(), nose.x(), nose.y());
        pen.setFill(moved || named ? Palette.TEXT : Palette.PANEL);
        pen.fillOval(head.x() - size, head.y() - size, 2 * size, 2 * size);
        pen.strokeOval(head.x() - size, head.y() - size, 2 * size, 2 * size);
        if (moved || named) {
            // A dark edge keeps the label legible on the coverage map.
            String label = moved ? Words.format("Seat %.1f, %.1f, %.1f m", seat.x(), seat.y(), seat.z()) : "Listener";
            pen.setStroke(Palette.WELL);
            pen.setLineWidth(2.5);
            pen.strokeText(label, head.x(), head.y() + size + 9);
            pen.fillText(label, head.x(), head.y() + size + 9);
            labels.keepClear(pen, label, head.x(), head.y() + size + 9);
            pen.setLineWidth(1);
        }
    }

    boolean isUnder(MouseEvent mouse) {
        return view.unwrapping() == null
                && view.project(context.setup().mix().seat()).pixelsFrom(mouse) < PICK_PIXELS;
    }

    /** Handles a press on the listener, and returns what each step of a drag from there does. */
    Consumer<MouseEvent> grab(MouseEvent press, Scenery room) {
        if (press.getClickCount() == 2) {
            moveTo(Vec3.ORIGIN);
            return _ -> {};
        }
        Vec3 from = context.setup().mix().seat();
        return drag -> moveTo(placeUnder(drag, from, room));
    }

    /**
     * Returns the seat under the pointer, to the nearest centimetre. It moves parallel to the floor or, where the line
     * of sight is level as in the Front view, sideways and up.
     */
    private Vec3 placeUnder(MouseEvent drag, Vec3 from, Scenery room) {
        Vec3 through = view.pointAt(drag.getX(), drag.getY());
        Vec3 sight = view.rayAt(drag.getX(), drag.getY());
        boolean level = Math.abs(sight.z()) < 0.05;
        Vec3 middle = level ? new Vec3(0, from.y(), 0) : new Vec3(0, 0, from.z());
        if (view.project(middle).pixelsFrom(drag) < SNAP_PIXELS) {
            return middle;
        }
        Vec3 place = level
                ? new Vec3(through.x(), from.y(), through.z())
                : through.plus(sight.times((from.z() - through.z()) / sight.z()));
        // Only the coordinates that the drag moves are drawn in.
        double reach = Math.sqrt(Math.max(0, Math.pow(REACH * room.extent, 2) - middle.dot(middle)));
        Vec3 way = place.minus(middle);
        Vec3 inside = middle.plus(way.times(Math.min(1, reach / Math.max(1e-9, way.length()))));
        return new Vec3(rounded(inside.x()), rounded(inside.y()), rounded(inside.z()));
    }

    private static double rounded(double metres) {
        return Math.rint(100 * metres) / 100;
    }

    private void moveTo(Vec3 seat) {
        context.workspace.changeMix(mix -> mix.withSeat(seat));
    }
}

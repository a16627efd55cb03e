package cupola.ui.dome;

import cupola.geometry.Vec3;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javafx.scene.input.MouseEvent;

/** Where the room is seen from. The 3D camera and the canvases share it, so that they agree to the pixel. */
final class Viewpoint {
    /** From the eye to the middle of the room, in room radii. */
    static final double DISTANCE = 4.2;

    private static final double YAW = -18;
    private static final double PITCH = 24;

    DomeView.View view = DomeView.View.PERSPECTIVE;
    Vec3 right = Vec3.ORIGIN;
    Vec3 up = Vec3.ORIGIN;
    Vec3 forward = Vec3.ORIGIN;
    Vec3 target = Vec3.ORIGIN;
    /** Metres. */
    double radius = 1;
    /** Pixels for a metre at the middle of the room. */
    double scale = 1;

    double width = 1;
    double height = 1;
    private List<Vec3> outline = List.of();
    private Vec3 middle = Vec3.ORIGIN;
    private double yaw = YAW;
    private double pitch = PITCH;
    private double zoom = 1;

    /** A place on the screen. {@code size} is the pixels for a metre there, and grows towards the eye. */
    record Spot(double x, double y, double depth, double size) {
        double pixelsFrom(MouseEvent mouse) {
            return Math.hypot(x - mouse.getX(), y - mouse.getY());
        }
    }

    /** With room {@code behind} the speakers, for the sources of a wave field. */
    void frame(Scenery room, boolean forWfs) {
        radius = room.reach;
        outline = room.outline().stream()
                .map(place -> place.times(forWfs && view == DomeView.View.TOP ? 1.6 : 1))
                .toList();
        middle = new Vec3(0, 0, (room.floor + room.top) / 2);
        update();
    }

    void resize(double newWidth, double newHeight) {
        width = Math.max(1, newWidth);
        height = Math.max(1, newHeight);
        update();
    }

    void orbit(double yawDegrees, double pitchDegrees) {
        yaw += yawDegrees;
        pitch = Math.clamp(pitch + pitchDegrees, -30, 89);
        update();
    }

    void zoom(double factor) {
        zoom = Math.clamp(zoom * factor, 0.3, 6);
        update();
    }

    void reset(DomeView.View other) {
        view = other;
        yaw = YAW;
        pitch = PITCH;
        zoom = 1;
        update();
    }

    boolean isPerspective() {
        return view == DomeView.View.PERSPECTIVE;
    }

    Vec3 eye() {
        return target.minus(forward.times(DISTANCE * radius));
    }

    Spot project(Vec3 place) {
        Vec3 offset = place.minus(target);
        double depth = offset.dot(forward) / radius;
        double size = isPerspective() ? scale * DISTANCE / Math.max(0.2, DISTANCE + depth) : scale;
        return new Spot(width / 2 + size * offset.dot(right), height / 2 - size * offset.dot(up), depth, size);
    }

    /** A place in the room that is drawn at a pixel. */
    Vec3 through(double x, double y) {
        return target.plus(right.times((x - width / 2) / scale)).plus(up.times((height / 2 - y) / scale));
    }

    /** The direction in which that pixel looks. */
    Vec3 sight(double x, double y) {
        return isPerspective() ? through(x, y).minus(eye()).unit() : forward;
    }

    private void update() {
        setAxes(YAW, PITCH);
        scale = 1;
        target = middle;
        DoubleSummaryStatistics rows =
                outline.stream().mapToDouble(place -> project(place).y()).summaryStatistics();
        target = middle.plus(up.times(height / 2 - (rows.getMin() + rows.getMax()) / 2));
        double across = 1e-9;
        double down = 1e-9;
        for (Vec3 place : outline) {
            Spot spot = project(place);
            across = Math.max(across, Math.abs(spot.x() - width / 2));
            down = Math.max(down, Math.abs(spot.y() - height / 2));
        }
        scale = zoom * Math.max(1e-3, Math.min((width / 2 - 30) / across, (height / 2 - 16) / down));
        setAxes(yaw, pitch);
    }

    private void setAxes(double yawDegrees, double pitchDegrees) {
        double turn = isPerspective() ? yawDegrees : 0;
        double flatElevation = view == DomeView.View.TOP ? -90 : 0;
        forward = Vec3.polar(turn, isPerspective() ? -pitchDegrees : flatElevation, 1);
        right = Vec3.polar(turn - 90, 0, 1);
        up = right.cross(forward);
    }
}

package cupola.ui.dome;

import cupola.geometry.Vec3;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/**
 * The camera of the dome view, which projects positions in the room, in metres, to pixels and back. The 3D scene and
 * the canvases share one mutable instance, so that they agree to the pixel. Other classes read its fields, but change
 * them only through its methods.
 */
final class Viewpoint {
    /** The distance from the eye to the middle of the room, in multiples of {@link #radius}. */
    static final double DISTANCE = 4.2;

    private static final double YAW = -18;
    private static final double PITCH = 24;

    DomeView.View view = DomeView.View.PERSPECTIVE;
    /** The unit vector in the room that points to the right of the picture. */
    Vec3 right = Vec3.ORIGIN;
    /** The unit vector in the room that points to the top of the picture. */
    Vec3 up = Vec3.ORIGIN;
    /** The unit vector along which the camera looks. */
    Vec3 forward = Vec3.ORIGIN;
    /** The position in the room that is drawn at the centre of the picture. */
    Vec3 target = Vec3.ORIGIN;
    /** The radius, in metres, that holds everything in the room. */
    double radius = 1;
    /** The pixels per metre at the middle of the room. */
    double scale = 1;

    double width = 1;
    double height = 1;
    private List<Vec3> outline = List.of();
    private Vec3 middle = Vec3.ORIGIN;
    private double yaw = YAW;
    private double pitch = PITCH;
    private double zoom = 1;
    /** The elevation at the lower edge of the flat map. */
    private double lowest = -30;

    private @Nullable Unwrapping unwrapping;

    /**
     * A position in the room as it is drawn.
     *
     * @param x pixels from the left of the picture
     * @param y pixels from the top of the picture
     * @param depth how far it lies beyond the middle of the room, in room radii; negative if it is nearer
     * @param size the pixels per metre there, which in perspective grow towards the eye
     */
    record Spot(double x, double y, double depth, double size) {
        double pixelsFrom(MouseEvent mouse) {
            return Math.hypot(x - mouse.getX(), y - mouse.getY());
        }
    }

    /**
     * Fits the view to a room. With {@code forWfs}, the top view leaves space behind the speakers for the sources of
     * wave field synthesis.
     */
    void fitTo(Scenery room, boolean forWfs) {
        radius = room.extent;
        outline = room.outline().stream()
                .map(place -> place.times(forWfs && view == DomeView.View.TOP ? 1.6 : 1))
                .toList();
        middle = new Vec3(0, 0, (room.floor + room.top) / 2);
        lowest = Math.max(-90, 15 * Math.floor((room.lowestElevation() - 10) / 15));
        update();
    }

    void resize(double newWidth, double newHeight) {
        width = Math.max(1, newWidth);
        height = Math.max(1, newHeight);
        update();
    }

    void orbit(double yawDegrees, double pitchDegrees) {
        yaw += yawDegrees;
        pitch = view == DomeView.View.LISTENER
                ? Math.clamp(pitch - pitchDegrees, -90, 60)
                : Math.clamp(pitch + pitchDegrees, -30, 89);
        update();
    }

    void zoom(double factor) {
        zoom = Math.clamp(zoom * factor, 0.3, 6);
        update();
    }

    /** Switches to a view, with the default angles and zoom. */
    void reset(DomeView.View other) {
        view = other;
        yaw = other == DomeView.View.LISTENER ? 0 : YAW;
        pitch = other == DomeView.View.LISTENER ? -15 : PITCH;
        zoom = 1;
        update();
    }

    boolean isPerspective() {
        return view == DomeView.View.PERSPECTIVE;
    }

    /** Returns the projection of a view that draws directions only, or null for a view from outside. */
    @Nullable
    Unwrapping unwrapping() {
        return unwrapping;
    }

    /** Returns how solid a speaker is drawn, from 0.2 to 1. Those between the eye and the room fade. */
    double clarity(Vec3 place) {
        return unwrapping != null || view == DomeView.View.TOP
                ? 1
                : Math.clamp(0.85 + 1.6 * place.dot(forward) / radius, 0.2, 1);
    }

    /** Returns false if a line between two spots would run across the seam or the back of an unwrapped picture. */
    boolean joins(Spot one, Spot other) {
        return unwrapping == null || Math.hypot(one.x() - other.x(), one.y() - other.y()) < 0.45 * width;
    }

    /** Leads the pen's path on to a spot, with a line if that {@link #joins} the last. Returns true if it drew one. */
    boolean lineTo(GraphicsContext pen, @Nullable Spot last, Spot next) {
        boolean joined = last != null && joins(last, next);
        if (joined) {
            pen.lineTo(next.x(), next.y());
        } else {
            pen.moveTo(next.x(), next.y());
        }
        return joined;
    }

    Vec3 eye() {
        return target.minus(forward.times(DISTANCE * radius));
    }

    Spot project(Vec3 place) {
        if (unwrapping != null) {
            Spot spot = unwrapping.project(place.unit());
            return new Spot(spot.x(), spot.y(), 0, spot.size() / radius);
        }
        Vec3 offset = place.minus(target);
        double depth = offset.dot(forward) / radius;
        double size = isPerspective() ? scale * DISTANCE / Math.max(0.2, DISTANCE + depth) : scale;
        return new Spot(width / 2 + size * offset.dot(right), height / 2 - size * offset.dot(up), depth, size);
    }

    /** Returns a position in the room that is drawn at a pixel: the one at the same depth as {@link #target}. */
    Vec3 pointAt(double x, double y) {
        return target.plus(right.times((x - width / 2) / scale)).plus(up.times((height / 2 - y) / scale));
    }

    /** Returns the unit direction of the line of sight through a pixel. */
    Vec3 rayAt(double x, double y) {
        return isPerspective() ? pointAt(x, y).minus(eye()).unit() : forward;
    }

    /**
     * Recomputes the target, the scale and the axes. The room is fitted at the default angles, so that orbiting does
     * not change its size.
     */
    private void update() {
        unwrapping = null;
        if (view == DomeView.View.MAP) {
            unwrapping = new Unwrapping.Flat(width, height, lowest);
        } else if (view == DomeView.View.LISTENER) {
            setAxes(yaw, pitch);
            // This shows at least 150 degrees across and 90 from top to bottom.
            unwrapping =
                    new Unwrapping.Lens(width, height, forward, right, up, zoom * Math.min(width / 3.1, height / 1.7));
        } else {
            fitFromOutside();
        }
    }

    private void fitFromOutside() {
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
        scale = zoom * Math.max(1e-3, Math.min((width / 2 - 30) / across, (height / 2 - 20) / down));
        // The buttons are at the top, so the room sits a little low.
        target = target.plus(up.times(8 / scale));
        setAxes(yaw, pitch);
    }

    private void setAxes(double yawDegrees, double pitchDegrees) {
        boolean free = isPerspective() || view == DomeView.View.LISTENER;
        double turn = free ? yawDegrees : 0;
        double flatElevation = view == DomeView.View.TOP ? -90 : 0;
        forward = Vec3.polar(turn, free ? -pitchDegrees : flatElevation, 1);
        right = Vec3.polar(turn - 90, 0, 1);
        up = right.cross(forward);
    }
}

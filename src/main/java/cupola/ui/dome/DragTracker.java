package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.report.Limits;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseEvent;

/**
 * Turns the pointer's movement during one drag into a position in the room, in metres. The position moves over its
 * sphere about the centre of the room or, with Shift held, changes its distance from the centre.
 */
final class DragTracker {
    private final Viewpoint view;
    private final Vec3 start;
    /** The pixels from the pointer to the grabbed position, kept so that the position does not jump when grabbed. */
    private final Point2D offset;

    private Vec3 place;
    /** Whether the position is on the half of its sphere that faces the camera. */
    private boolean onNearSide;
    /** Whether the pointer was outside the sphere's outline at the last move. */
    private boolean outside;

    /** Begins a drag of the position {@code grabbed}, in metres. */
    DragTracker(Viewpoint view, Vec3 grabbed, MouseEvent press) {
        this.view = view;
        start = grabbed.length() > 1e-3 * view.radius ? grabbed : Vec3.FRONT.times(1e-3 * view.radius);
        place = start;
        Viewpoint.Spot spot = view.project(start);
        offset = new Point2D(spot.x() - press.getX(), spot.y() - press.getY());
        onNearSide = start.dot(view.rayAt(spot.x(), spot.y())) < 0.02 * start.length();
    }

    /** Moves the position to follow the pointer, and returns it. */
    Vec3 update(MouseEvent drag) {
        Unwrapping unwrapping = view.unwrapping();
        if (unwrapping != null) {
            // Distance is not drawn in these views, so a drag leaves it alone.
            place = unwrapping
                    .directionAt(drag.getX() + offset.getX(), drag.getY() + offset.getY())
                    .times(start.length());
            return place;
        }
        Vec3 sight = view.rayAt(drag.getX() + offset.getX(), drag.getY() + offset.getY());
        Vec3 through = view.pointAt(drag.getX() + offset.getX(), drag.getY() + offset.getY());
        Vec3 closest = through.minus(sight.times(through.dot(sight)));
        if (drag.isShiftDown()) {
            Vec3 level = through.plus(sight.times(place.minus(through).dot(view.forward) / sight.dot(view.forward)));
            double reach = view.view == DomeView.View.TOP
                    ? Math.hypot(level.x(), level.y()) / Math.max(0.2, Math.cos(Math.toRadians(place.elevation())))
                    : level.dot(place.unit());
            place = Vec3.polar(
                    view.view == DomeView.View.TOP ? level.azimuth() : place.azimuth(),
                    place.elevation(),
                    Math.clamp(reach, 1e-3 * view.radius, Limits.METRES));
            return place;
        }
        double depth = place.dot(place) - closest.dot(closest);
        // Dragging out over the sphere's outline and back in leads round to its other side, except from the top.
        onNearSide ^= outside && depth > 0 && view.view != DomeView.View.TOP;
        outside = depth <= 0;
        int side = onNearSide ? -1 : 1;
        place = outside ? closest.unit().times(place.length()) : closest.plus(sight.times(side * Math.sqrt(depth)));
        return place;
    }

    /**
     * Returns another position after the same change of azimuth and elevation, and the same scaling of distance, that
     * the grabbed one has had. This moves a whole selection together.
     */
    Vec3 applyTo(Vec3 other) {
        return Vec3.polar(
                other.azimuth() + place.azimuth() - start.azimuth(),
                Math.clamp(other.elevation() + place.elevation() - start.elevation(), -90, 90),
                Math.max(other.length(), 1e-3 * view.radius) * place.length() / start.length());
    }
}

package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.report.Limits;
import java.util.DoubleSummaryStatistics;

/** Turns a source's direction and distance into a place among a layout's speakers. */
public final class LayoutFit {
    private static final double FLAT_RADIANS = Math.toRadians(3);
    private static final double FARTHEST_METRES = 2.0 * Limits.METRES;

    private final double radius;
    private final double lowest;
    private final double highest;
    private final double floor;
    private final double ceiling;

    public LayoutFit(Layout layout) {
        DoubleSummaryStatistics elevations = layout.speakers().stream()
                .mapToDouble(speaker -> Math.toRadians(speaker.position().elevation()))
                .summaryStatistics();
        DoubleSummaryStatistics heights = layout.speakers().stream()
                .mapToDouble(speaker -> speaker.position().z())
                .summaryStatistics();
        radius = layout.radius();
        lowest = elevations.getMin();
        highest = elevations.getMax();
        floor = heights.getMin();
        ceiling = heights.getMax();
    }

    /** Likewise, off the audio thread. */
    public Vec3 fit(Vec3 direction, double distance, ElevationMode mode) {
        Point place = new Point();
        place.set(direction);
        fit(place, distance, mode, place);
        return place.toVec3();
    }

    /** Gives the place in metres. */
    public void fit(Point direction, double distance, ElevationMode mode, Point place) {
        if (mode == ElevationMode.NATURAL) {
            double reach = radius * distance < FARTHEST_METRES ? radius * distance : FARTHEST_METRES;
            double height = reach * direction.z;
            if (height < floor) {
                height = floor;
            } else if (height > ceiling) {
                height = ceiling;
            }
            place.set(reach * direction.x, reach * direction.y, height);
        } else {
            fitElevation(direction, mode, place);
        }
    }

    private void fitElevation(Point direction, ElevationMode mode, Point place) {
        double elevation = 0;
        if (highest - lowest >= FLAT_RADIANS && mode != ElevationMode.FLAT) {
            double authored = Math.asin(Math.clamp(direction.z, -1, 1));
            double share = mode == ElevationMode.ATMOS_UP ? authored / (Math.PI / 2) : authored / Math.PI + 0.5;
            elevation = Math.clamp(
                    mode == ElevationMode.CLAMP ? authored : lowest + share * (highest - lowest), lowest, highest);
        }
        place.setUnit(direction.x, direction.y, 0);
        double level = radius * Math.cos(elevation);
        place.set(level * place.x, level * place.y, radius * Math.sin(elevation));
    }
}

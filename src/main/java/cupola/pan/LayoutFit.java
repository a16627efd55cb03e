package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.report.Limits;
import java.util.DoubleSummaryStatistics;

/**
 * Converts a source's direction and relative distance into a position in metres among a layout's speakers, by an
 * {@link ElevationMode}. It is immutable, so threads may share it.
 */
public final class LayoutFit {
    /** The modes that map elevation treat a layout whose elevations span less than this as a ring on the horizon. */
    private static final double FLAT_RADIANS = Math.toRadians(3);

    private static final double FARTHEST_METRES = 2.0 * Limits.METRES;

    private final double radius;
    /** The lowest speaker's elevation, in radians. */
    private final double lowest;
    /** The highest speaker's elevation, in radians. */
    private final double highest;
    /** The least height of any speaker, in metres. */
    private final double floor;
    /** The greatest height of any speaker, in metres. */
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

    /**
     * Returns the position in metres for a unit direction and a distance in layout radii. It allocates, so it is not
     * for the audio thread.
     */
    public Vec3 fit(Vec3 direction, double distance, ElevationMode mode) {
        Point place = new Point();
        place.set(direction);
        fit(place, distance, mode, place);
        return place.toVec3();
    }

    /**
     * Writes the position in metres for a unit direction and a distance in layout radii into {@code place}, which may
     * be the same object as {@code direction}. It does not allocate.
     */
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

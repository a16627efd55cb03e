package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.report.Limits;
import cupola.workspace.room.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The fixed geometry with which a room is drawn, in metres: a cabinet for each bus, the floor and the size of the dome.
 * It is not changed after construction; another layout or routing gets a new instance.
 */
final class Scenery {
    final Room room;
    /** The cabinets, in the order of their buses. */
    final List<Cabinet> cabinets = new ArrayList<>();
    /** The radius of the wire-frame dome, which is the layout's radius. */
    final double radius;
    /** The radius that holds the dome and every speaker. */
    final double extent;

    /** The height of the floor, which is negative because the origin is the listener's head. */
    final double floor;
    /** The height of the dome or of the highest speaker, whichever is greater. */
    final double top;

    /**
     * The box that is drawn for a speaker or a subwoofer.
     *
     * @param number the label of its device outputs
     * @param front the unit vector along which it faces
     * @param side the unit vector across it
     * @param up the unit vector towards its top
     * @param half its half sizes along {@code front}, {@code side} and {@code up}, as x, y and z
     */
    record Cabinet(int bus, String number, Vec3 centre, Vec3 front, Vec3 side, Vec3 up, Vec3 half) {
        /** Returns a position in the box. Each argument runs from -1 at one face to 1 at the opposite face. */
        Vec3 at(double forward, double across, double upward) {
            return centre.plus(front.times(forward * half.x()))
                    .plus(side.times(across * half.y()))
                    .plus(up.times(upward * half.z()));
        }

        /** Returns half of its height in pixels, given the spot at which it is drawn. */
        double pixels(Viewpoint.Spot spot) {
            return half.z() * spot.size();
        }
    }

    /** One ring or rib of the wire-frame dome, with its brightness from 0 to 1. */
    record Wire(List<Vec3> places, double strength) {}

    Scenery(Room room) {
        this.room = room;
        Layout layout = room.layout();
        radius = layout.radius();
        extent = Math.max(
                radius,
                layout.buses().stream()
                        .mapToDouble(one -> one.position().length())
                        .max()
                        .orElse(0));
        DoubleSummaryStatistics heights =
                layout.buses().stream().mapToDouble(one -> one.position().z()).summaryStatistics();
        floor = Math.min(heights.getMin() - 0.1 * radius, -0.22 * radius);
        top = Math.max(heights.getMax(), radius);
        double[] spacings = spacings(layout);
        double usual = Arrays.stream(spacings)
                .sorted()
                .skip(spacings.length / 2)
                .findFirst()
                .orElse(extent);
        for (int bus = 0; bus < layout.busCount(); bus++) {
            Vec3 place = layout.bus(bus).position();
            boolean sub = layout.isSubwoofer(bus);
            double box = 0.036 * extent;
            // A lone speaker is not drawn much larger than the rest.
            double size = sub ? box : Math.clamp(0.2 * Math.min(spacings[bus], 1.3 * usual), 0.008 * extent, box);
            if (sub && place.length() < 1e-6) {
                // The layout gives this subwoofer no position, so it is drawn on the floor, apart from the others.
                double offsetFromMiddle =
                        bus - layout.speakers().size() - (layout.subwoofers().size() - 1) / 2.0;
                double degreesApart = Math.min(90, 300.0 / layout.subwoofers().size());
                double azimuth = offsetFromMiddle == 0 ? -45 : -offsetFromMiddle * degreesApart;
                place = Vec3.polar(azimuth, 0, 0.55 * radius).plus(Vec3.UP.times(floor + box));
            }
            Vec3 front =
                    (sub ? new Vec3(place.x(), place.y(), 0) : place).unit().times(-1);
            Vec3 side = Math.abs(front.z()) > 0.999
                    ? new Vec3(1, 0, 0)
                    : front.cross(Vec3.UP).unit();
            cabinets.add(new Cabinet(
                    bus,
                    room.routing().label(bus),
                    place,
                    front,
                    side,
                    side.cross(front),
                    sub ? new Vec3(box, 1.25 * box, box) : new Vec3(0.6 * size, 0.66 * size, size)));
        }
    }

    /** Returns the positions that must fit in the picture. */
    List<Vec3> outline() {
        List<Vec3> places =
                new ArrayList<>(cabinets.stream().map(Cabinet::centre).toList());
        for (int azimuth = 0; azimuth < 360; azimuth += 15) {
            places.add(Vec3.polar(azimuth, 0, 1.04 * radius).plus(Vec3.UP.times(floor)));
            places.add(Vec3.polar(azimuth, 60, radius));
        }
        places.add(Vec3.UP.times(top));
        return places;
    }

    /** Returns the elevation at which the dome meets the floor. */
    double lowestElevation() {
        return Math.toDegrees(Math.asin(Math.max(-1, floor / radius)));
    }

    /** Returns the dome's rings and ribs, which are 30 degrees apart. The horizon and the front rib are brighter. */
    List<Wire> wires() {
        List<Wire> wires = new ArrayList<>();
        double lowest = lowestElevation();
        for (int elevation = -60; elevation <= 60; elevation += 30) {
            double ring = elevation;
            if (elevation > lowest) {
                wires.add(new Wire(
                        curve(0, 360, azimuth -> Vec3.polar(azimuth, ring, radius)), elevation == 0 ? 0.7 : 0.35));
            }
        }
        for (int azimuth = 0; azimuth < 360; azimuth += 30) {
            double rib = azimuth;
            wires.add(new Wire(
                    curve(lowest, 90, elevation -> Vec3.polar(rib, elevation, radius)), azimuth == 0 ? 0.7 : 0.28));
        }
        return wires;
    }

    /** Returns points along a curve between two angles in degrees, about five degrees apart. */
    static List<Vec3> curve(double from, double to, DoubleFunction<Vec3> place) {
        int steps = (int) Math.ceil((to - from) / 5);
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> place.apply(from + (to - from) * i / steps))
                .toList();
    }

    /** Returns the distance from each speaker to its nearest neighbour. */
    private static double[] spacings(Layout layout) {
        List<Vec3> places = layout.speakers().stream().map(Speaker::position).toList();
        return places.stream()
                .mapToDouble(one -> places.stream()
                        .mapToDouble(other -> other.minus(one).length())
                        .filter(apart -> apart > 1e-6)
                        .min()
                        .orElse(Limits.METRES))
                .toArray();
    }
}

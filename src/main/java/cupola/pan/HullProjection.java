package cupola.pan;

import cupola.geometry.Hull;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import java.util.List;
import java.util.stream.Stream;

/** Moves a place outside the speakers to the nearest point of their hull. One thread; no allocation once built. */
final class HullProjection {
    /** Metres by which each speaker is thickened, so that a ring or a line has a hull too. */
    private static final double THICKNESS = 1e-3;
    /** Three corners and the normal of each triangle. */
    private final Vec3[] faces;

    private final Point best = new Point();
    private double bestSquaredDistance;

    HullProjection(Layout layout) {
        List<Vec3> points = layout.speakers().stream()
                .flatMap(speaker -> Stream.of(
                                new Vec3(1, 1, 1), new Vec3(1, -1, -1), new Vec3(-1, 1, -1), new Vec3(-1, -1, 1))
                        .map(corner -> speaker.position().plus(corner.times(THICKNESS / 2))))
                .distinct()
                .toList();
        faces = Hull.of(points).stream()
                .filter(face -> !isSliver(points.get(face.a()), points.get(face.b()), points.get(face.c())))
                .flatMap(face -> Stream.of(
                        points.get(face.a()), points.get(face.b()), points.get(face.c()), face.normal(points)))
                .toArray(Vec3[]::new);
    }

    /** Gives the place itself if it is inside; the result is valid until the next call. */
    Point nearest(Point place) {
        best.set(place);
        bestSquaredDistance = Double.POSITIVE_INFINITY;
        boolean outside = false;
        for (int i = 0; i < faces.length && !outside; i += 4) {
            outside = height(place, i) > THICKNESS;
        }
        for (int i = 0; i < faces.length && outside; i += 4) {
            Vec3 normal = faces[i + 3];
            double height = height(place, i);
            if (height > -THICKNESS && height * height < bestSquaredDistance) {
                boolean inside = true;
                for (int edge = 0; edge < 3; edge++) {
                    inside &= tryEdge(place, faces[i + edge], faces[i + (edge + 1) % 3], normal);
                }
                if (inside) {
                    tryPoint(
                            place,
                            place.x - height * normal.x(),
                            place.y - height * normal.y(),
                            place.z - height * normal.z());
                }
            }
        }
        return best;
    }

    /** Its normal would be mostly rounding error, and its neighbours have its edges. */
    private static boolean isSliver(Vec3 a, Vec3 b, Vec3 c) {
        return b.minus(a).cross(c.minus(a)).length()
                < THICKNESS / 20 * (b.minus(a).length() + c.minus(a).length());
    }

    private double height(Point place, int face) {
        Vec3 corner = faces[face];
        Vec3 normal = faces[face + 3];
        return (place.x - corner.x()) * normal.x()
                + (place.y - corner.y()) * normal.y()
                + (place.z - corner.z()) * normal.z();
    }

    /** Tells whether the place lies on the triangle's side of the edge. */
    private boolean tryEdge(Point place, Vec3 from, Vec3 to, Vec3 normal) {
        double ex = to.x() - from.x();
        double ey = to.y() - from.y();
        double ez = to.z() - from.z();
        double px = place.x - from.x();
        double py = place.y - from.y();
        double pz = place.z - from.z();
        double along = Math.clamp((px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez + 1e-30), 0, 1);
        tryPoint(place, from.x() + along * ex, from.y() + along * ey, from.z() + along * ez);
        return (ey * pz - ez * py) * normal.x() + (ez * px - ex * pz) * normal.y() + (ex * py - ey * px) * normal.z()
                > 0;
    }

    private void tryPoint(Point place, double x, double y, double z) {
        double squared = (x - place.x) * (x - place.x) + (y - place.y) * (y - place.y) + (z - place.z) * (z - place.z);
        if (squared < bestSquaredDistance) {
            bestSquaredDistance = squared;
            best.set(x, y, z);
        }
    }
}

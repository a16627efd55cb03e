package cupola.pan;

import cupola.geometry.Hull;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the nearest point on the speakers' convex hull to a source outside it. DBAP can pan from that point, so that a
 * source does not blur as it moves away. An instance belongs to one thread, and does not allocate once it is built.
 */
final class HullProjection {
    /**
     * The metres by which each speaker is thickened into a tetrahedron, so that a flat ring or a line has a hull too.
     */
    private static final double THICKNESS = 1e-3;
    /** Four vectors for each triangle of the hull: its three corners, then its outward normal. */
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

    /**
     * Returns the nearest point of the hull, or the given point's value if that is inside. The result is reused, so it
     * is valid only until the next call.
     */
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

    /**
     * Returns true for a triangle so thin that its normal would be mostly rounding error. It can be left out, because
     * its neighbours have its edges.
     */
    private static boolean isSliver(Vec3 a, Vec3 b, Vec3 c) {
        return b.minus(a).cross(c.minus(a)).length()
                < THICKNESS / 20 * (b.minus(a).length() + c.minus(a).length());
    }

    /** Returns a point's signed distance outside the plane of the triangle that starts at an index of the faces. */
    private double height(Point place, int face) {
        Vec3 corner = faces[face];
        Vec3 normal = faces[face + 3];
        return (place.x - corner.x()) * normal.x()
                + (place.y - corner.y()) * normal.y()
                + (place.z - corner.z()) * normal.z();
    }

    /** Tries an edge's nearest point as the result. Returns true if {@code place} is on the triangle's side of it. */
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

    /** Keeps a candidate as the result if it is nearer to {@code place} than the best so far. */
    private void tryPoint(Point place, double x, double y, double z) {
        double squared = (x - place.x) * (x - place.x) + (y - place.y) * (y - place.y) + (z - place.z) * (z - place.z);
        if (squared < bestSquaredDistance) {
            bestSquaredDistance = squared;
            best.set(x, y, z);
        }
    }
}

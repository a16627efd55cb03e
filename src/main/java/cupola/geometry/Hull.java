package cupola.geometry;

import com.github.quickhull3d.QuickHull3D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Computes the convex hull of a set of points as triangles, with the QuickHull3D library. The same points always give
 * the same triangles. It allocates, so it is not for the audio thread.
 */
public final class Hull {
    /**
     * How far each point is randomly displaced, relative to the size of the set. This breaks ties among coplanar
     * points, which the library handles less reliably than any others.
     */
    private static final double JITTER = 1e-9;

    private Hull() {}

    /** A triangle of the hull. Its corners are indices into the list of points, anticlockwise as seen from outside. */
    public record Face(int a, int b, int c) {
        public List<Integer> corners() {
            return List.of(a, b, c);
        }

        /** Returns the unit normal that points outward, given the points that the hull was made from. */
        public Vec3 normal(List<Vec3> points) {
            Vec3 cross = points.get(b).minus(points.get(a)).cross(points.get(c).minus(points.get(a)));
            return cross.times(1 / cross.length());
        }
    }

    /** Returns the triangles of the hull. The points must not all lie in one plane. */
    public static List<Face> of(List<Vec3> points) {
        Random random = new Random(1);
        double size = JITTER * points.stream().mapToDouble(Vec3::length).max().orElse(1);
        QuickHull3D hull = new QuickHull3D(points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
                .map(value -> value + size * random.nextDouble(-1, 1))
                .toArray());
        List<Face> faces = new ArrayList<>();
        for (int[] corners : hull.getFaces(QuickHull3D.POINT_RELATIVE)) {
            for (int i = 2; i < corners.length; i++) {
                faces.add(new Face(corners[0], corners[i - 1], corners[i]));
            }
        }
        return faces;
    }
}

package cupola.geometry;

import com.github.quickhull3d.QuickHull3D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** The convex hull of points that do not all lie in one plane. */
public final class Hull {
    /** Breaks ties among coplanar points, which the library handles less surely than any others. */
    private static final double JITTER = 1e-9;

    private Hull() {}

    /** A triangle, anticlockwise from outside, by its corners' places in the list. */
    public record Face(int a, int b, int c) {
        public List<Integer> corners() {
            return List.of(a, b, c);
        }

        /** Outward. */
        public Vec3 normal(List<Vec3> points) {
            Vec3 cross = points.get(b).minus(points.get(a)).cross(points.get(c).minus(points.get(a)));
            return cross.times(1 / cross.length());
        }
    }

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

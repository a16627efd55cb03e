package cupola.pan.bs2127;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** A part of the sphere in which the polar point panner uses the same few speakers. It is immutable. */
sealed interface Region {
    /**
     * If the region holds a unit direction, adds each corner's weight to its speaker in {@code gains} and returns true.
     * The weights are not normalised. It does not allocate.
     */
    boolean addWeights(Point direction, double[] gains);

    /** A corner of a region, with the speaker that plays it. That need not stand in the corner's direction. */
    record Corner(Vec3 direction, int speaker) {}

    private static double dot(Vec3 vector, Point point) {
        return vector.x() * point.x + vector.y() * point.y + vector.z() * point.z;
    }

    /** A triangle, in which the weights are those of VBAP. Its third corner can be a pole that a ring stands in for. */
    final class Triplet implements Region {
        private static final double INSIDE = -1e-11;

        /** The rows of the inverse of the corners' matrix. */
        private final Vec3[] inverse;

        private final int first;
        private final int second;
        private final int[] third;

        /** Creates a triangle whose third corner lies in a direction and is shared by some speakers. */
        Triplet(Corner a, Corner b, Vec3 c, List<Corner> sharing) {
            double scale = 1 / a.direction().dot(b.direction().cross(c));
            inverse = new Vec3[] {
                b.direction().cross(c).times(scale),
                c.cross(a.direction()).times(scale),
                a.direction().cross(b.direction()).times(scale)
            };
            first = a.speaker();
            second = b.speaker();
            third = sharing.stream().mapToInt(Corner::speaker).toArray();
        }

        /** Returns the triangles between a pole and each pair of neighbours in the ring around it. */
        static List<Triplet> fan(List<Corner> ring, Vec3 pole) {
            return IntStream.range(0, ring.size())
                    .mapToObj(i -> new Triplet(ring.get(i), ring.get((i + 1) % ring.size()), pole, ring))
                    .toList();
        }

        @Override
        public boolean addWeights(Point direction, double[] gains) {
            double a = dot(inverse[0], direction);
            double b = dot(inverse[1], direction);
            double c = dot(inverse[2], direction);
            if (!(a >= INSIDE && b >= INSIDE && c >= INSIDE && Double.isFinite(a + b + c))) {
                return false;
            }
            gains[first] += Math.max(0, a);
            gains[second] += Math.max(0, b);
            for (int speaker : third) {
                gains[speaker] += Math.max(0, c) / Math.sqrt(third.length);
            }
            return true;
        }
    }

    /** Four corners, in order round the edge, between which the weights are bilinear. */
    final class Quad implements Region {
        private static final double TOLERANCE = 1e-10;

        private final Corner[] corners;

        /** For each of the two ways across, the vectors that give the coefficients of its quadratic equation. */
        private final Vec3[] along;

        private final Vec3[] across;

        Quad(List<Corner> four) {
            corners = four.toArray(Corner[]::new);
            along = coefficients(0);
            across = coefficients(1);
        }

        private Vec3[] coefficients(int start) {
            Vec3 a = corners[start].direction();
            Vec3 d = corners[(start + 3) % 4].direction();
            Vec3 near = corners[start + 1].direction().minus(a);
            Vec3 far = corners[start + 2].direction().minus(d);
            return new Vec3[] {near.cross(far), a.cross(far).plus(near.cross(d)), a.cross(d)};
        }

        @Override
        public boolean addWeights(Point direction, double[] gains) {
            for (int i = 0; i < 2; i++) {
                double t = root(along, direction, i == 0);
                for (int j = 0; j < 2 && t >= 0; j++) {
                    double u = root(across, direction, j == 0);
                    if (u >= 0 && pointsAt(t, u, direction)) {
                        for (int corner = 0; corner < 4; corner++) {
                            gains[corners[corner].speaker()] += weight(corner, t, u);
                        }
                        return true;
                    }
                }
            }
            return false;
        }

        /** Returns one of an equation's two roots, or -1 if it is not from 0 to 1. The square term may be all but 0. */
        private static double root(Vec3[] equation, Point direction, boolean first) {
            double a = dot(equation[0], direction);
            double b = dot(equation[1], direction);
            double c = dot(equation[2], direction);
            double q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
            double root = first ? c / q : q / a;
            return root >= -TOLERANCE && root <= 1 + TOLERANCE ? Math.clamp(root, 0, 1) : -1;
        }

        /**
         * Returns true if two roots lead to the direction. Others lead behind the listener, or out of a concave quad.
         */
        private boolean pointsAt(double t, double u, Point direction) {
            double x = 0;
            double y = 0;
            double z = 0;
            for (int corner = 0; corner < 4; corner++) {
                double weight = weight(corner, t, u);
                x += weight * corners[corner].direction().x();
                y += weight * corners[corner].direction().y();
                z += weight * corners[corner].direction().z();
            }
            return x * direction.x + y * direction.y + z * direction.z > (1 - 1e-9) * Math.sqrt(x * x + y * y + z * z);
        }

        private static double weight(int corner, double t, double u) {
            return (corner == 1 || corner == 2 ? t : 1 - t) * (corner >= 2 ? u : 1 - u);
        }
    }
}

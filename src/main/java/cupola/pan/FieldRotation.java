package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.SphereGrid;
import cupola.geometry.Vec3;
import java.util.Arrays;

/**
 * The matrix that rotates an Ambisonic sound field, for SN3D harmonics in ACN order. The matrix is found by evaluating
 * the harmonics on a rotated grid of directions and projecting them back.
 *
 * <p>An instance belongs to one thread, and does not allocate once it is built. Call {@link #setAngles} before
 * {@link #coefficient}.
 */
public final class FieldRotation {
    private final int order;
    private final Vec3[] directions;
    /** For each direction of the grid, the harmonics multiplied by the weights that project a function onto them. */
    private final double[][] projectors;

    private final double[][] matrix;
    private final double[] turned;
    private final Point point = new Point();
    private double yaw = Double.NaN;
    private double pitch;
    private double roll;

    public FieldRotation(int order) {
        this.order = order;
        SphereGrid grid = SphereGrid.of(2 * order + 1, 2 * order + 1);
        directions = grid.directions().toArray(Vec3[]::new);
        turned = new double[Harmonics.count(order)];
        matrix = new double[turned.length][turned.length];
        projectors = new double[directions.length][turned.length];
        for (int i = 0; i < directions.length; i++) {
            point.set(directions[i]);
            Harmonics.of(point, order, projectors[i]);
            for (int acn = 0; acn < turned.length; acn++) {
                projectors[i][acn] *= grid.weights().get(i) * (2 * Harmonics.orderOf(acn) + 1);
            }
        }
    }

    /**
     * Sets the rotation in degrees, and recomputes the matrix if it has changed. Positive yaw moves the front to the
     * left, positive pitch raises the front, and positive roll raises the left side.
     */
    public void setAngles(double newYaw, double newPitch, double newRoll) {
        if (newYaw == yaw && newPitch == pitch && newRoll == roll) {
            return;
        }
        yaw = newYaw;
        pitch = newPitch;
        roll = newRoll;
        for (double[] row : matrix) {
            Arrays.fill(row, 0);
        }
        double cosYaw = Math.cos(Math.toRadians(yaw));
        double sinYaw = Math.sin(Math.toRadians(yaw));
        double cosPitch = Math.cos(Math.toRadians(pitch));
        double sinPitch = Math.sin(Math.toRadians(pitch));
        double cosRoll = Math.cos(Math.toRadians(roll));
        double sinRoll = Math.sin(Math.toRadians(roll));
        for (int i = 0; i < directions.length; i++) {
            Vec3 at = directions[i];
            double x = cosRoll * at.x() + sinRoll * at.z();
            double z = cosRoll * at.z() - sinRoll * at.x();
            double y = cosPitch * at.y() - sinPitch * z;
            point.set(cosYaw * x - sinYaw * y, sinYaw * x + cosYaw * y, sinPitch * at.y() + cosPitch * z);
            Harmonics.of(point, order, turned);
            for (int n = 0; n <= order; n++) {
                for (int from = n * n; from < Harmonics.count(n); from++) {
                    for (int to = n * n; to < Harmonics.count(n); to++) {
                        matrix[from][to] += projectors[i][from] * turned[to];
                    }
                }
            }
        }
    }

    /** Returns the gain with which one harmonic feeds another in the rotated field. Both are given by their ACN. */
    public double coefficient(int from, int to) {
        return matrix[from][to];
    }
}

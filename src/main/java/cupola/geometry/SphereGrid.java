package cupola.geometry;

import java.util.ArrayList;
import java.util.List;

/**
 * A quadrature grid for averaging a function over the sphere, by Fejér's rule. It averages a polynomial exactly if the
 * polynomial's degree is below the number of rings. The grid is the same on the left as on the right.
 *
 * @param directions unit vectors, ring by ring from the top
 * @param weights one for each direction; they sum to 1
 */
public record SphereGrid(List<Vec3> directions, List<Double> weights) {
    /** Returns a grid of rings at evenly spaced elevations, with {@code around} directions on each ring. */
    public static SphereGrid of(int rings, int around) {
        List<Vec3> directions = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (int ring = 0; ring < rings; ring++) {
            double fromTop = Math.PI * (ring + 0.5) / rings;
            double weight = 1;
            for (int k = 1; k <= rings / 2; k++) {
                weight -= 2 * Math.cos(2 * k * fromTop) / (4.0 * k * k - 1);
            }
            for (int i = 0; i < around; i++) {
                directions.add(Vec3.polar(360 * (i + 0.5) / around, 90 - Math.toDegrees(fromTop), 1));
                weights.add(weight / rings / around);
            }
        }
        return new SphereGrid(List.copyOf(directions), List.copyOf(weights));
    }
}

package cupola.pan;

import cupola.geometry.Point;
import java.util.stream.IntStream;

/**
 * Evaluates real spherical harmonics in AmbiX's convention: ACN order, SN3D normalisation, and no Condon-Shortley sign.
 * The methods keep no state and do not allocate, so any thread may call them.
 */
public final class Harmonics {
    public static final int MAX_ORDER = 7;
    /** The SN3D normalisation factor of each harmonic, by ACN. */
    private static final double[] NORMS = IntStream.range(0, count(MAX_ORDER))
            .mapToDouble(acn -> {
                int n = orderOf(acn);
                int m = Math.abs(acn - n * n - n);
                return Math.sqrt((m == 0 ? 1 : 2)
                        / IntStream.rangeClosed(n - m + 1, n + m)
                                .asDoubleStream()
                                .reduce(1, (a, b) -> a * b));
            })
            .toArray();

    private Harmonics() {}

    /** Returns the number of harmonics of all orders up to and including this one. */
    public static int count(int order) {
        return (order + 1) * (order + 1);
    }

    public static int orderOf(int acn) {
        return (int) Math.sqrt(acn);
    }

    /** Writes the harmonics of a unit direction, up to an order, into the first {@link #count} elements of an array. */
    public static void of(Point direction, int order, double[] out) {
        double cos = 1;
        double sin = 0;
        double diagonal = 1;
        for (int m = 0; m <= order; m++) {
            double before = 0;
            double legendre = diagonal;
            for (int n = m; n <= order; n++) {
                int middle = n * n + n;
                out[middle - m] = NORMS[middle + m] * legendre * sin;
                out[middle + m] = NORMS[middle + m] * legendre * cos;
                double next = ((2 * n + 1) * direction.z * legendre - (n + m) * before) / (n + 1 - m);
                before = legendre;
                legendre = next;
            }
            double turned = cos * direction.y + sin * direction.x;
            sin = sin * direction.y - cos * direction.x;
            cos = turned;
            diagonal *= 2 * m + 1;
        }
    }

    /** Returns the value at {@code x} of the Legendre polynomial of an order. */
    public static double legendre(int order, double x) {
        double before = 0;
        double value = 1;
        for (int n = 0; n < order; n++) {
            double next = ((2 * n + 1) * x * value - n * before) / (n + 1);
            before = value;
            value = next;
        }
        return value;
    }
}

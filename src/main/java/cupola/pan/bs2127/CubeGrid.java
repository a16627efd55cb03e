package cupola.pan.bs2127;

import cupola.geometry.Vec3;
import java.util.Arrays;

/**
 * The speakers of a room that a Cartesian source may use, arranged as the standard arranges them: speakers at one
 * height form a plane, and those of a plane at one depth form a row. A speaker's gain is the product of a
 * <em>balance</em> for each axis, against its neighbours in its row, the neighbouring rows, and the neighbouring
 * planes.
 *
 * <p>Axes are numbered 0, 1 and 2 for x, y and z. An instance belongs to one thread, and can be arranged again for
 * other speakers without allocating.
 */
final class CubeGrid {
    /** The number of samples along an axis of the whole room. A room with no lower plane has half as many along z. */
    static final int SAMPLES = 40;

    /** For each axis, each speaker's coordinate. */
    private final double[][] coordinates;

    /** For each axis, the coordinate of each speaker's next neighbour below it, or minus infinity if it has none. */
    private final double[][] below;

    private final double[][] above;

    /** For each axis, the first speaker whose balance is the same as that of each speaker. */
    private final int[][] alike;

    /** For each axis and speaker, the logarithm of the balance at each sample. */
    private final double[][][] logBalances;

    private final boolean[] varies = new boolean[3];
    private int excluded = -1;
    private boolean threePlanes;
    private boolean sampled;

    CubeGrid(Vec3[] positions) {
        coordinates = new double[][] {
            Arrays.stream(positions).mapToDouble(Vec3::x).toArray(),
            Arrays.stream(positions).mapToDouble(Vec3::y).toArray(),
            Arrays.stream(positions).mapToDouble(Vec3::z).toArray()
        };
        below = new double[3][positions.length];
        above = new double[3][positions.length];
        alike = new int[3][positions.length];
        logBalances = new double[3][positions.length][SAMPLES];
    }

    /** Returns the bits of the speakers that are left out, or -1 before the first {@link #arrange}. */
    int excluded() {
        return excluded;
    }

    boolean has(int speaker) {
        return ((excluded >> speaker) & 1) == 0;
    }

    /** Arranges all the speakers but those whose bits are set. At least one must remain. */
    void arrange(int leftOut) {
        excluded = leftOut;
        sampled = false;
        threePlanes = false;
        for (int axis = 0; axis < 3; axis++) {
            varies[axis] = false;
            for (int speaker = 0; speaker < coordinates[axis].length; speaker++) {
                if (has(speaker)) {
                    findNeighbours(axis, speaker);
                    threePlanes |= axis == 2 && Double.isFinite(above[axis][speaker] - below[axis][speaker]);
                }
            }
        }
    }

    private void findNeighbours(int axis, int speaker) {
        double[] values = coordinates[axis];
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;
        for (int other = 0; other < values.length; other++) {
            boolean inLine = has(other)
                    && (axis == 2 || coordinates[2][other] == coordinates[2][speaker])
                    && (axis > 0 || coordinates[1][other] == coordinates[1][speaker]);
            varies[axis] |= has(other) && values[other] != values[speaker];
            lower = inLine && values[other] < values[speaker] ? Math.max(lower, values[other]) : lower;
            upper = inLine && values[other] > values[speaker] ? Math.min(upper, values[other]) : upper;
        }
        below[axis][speaker] = lower;
        above[axis][speaker] = upper;
        int first = 0;
        while (!(has(first)
                && values[first] == values[speaker]
                && below[axis][first] == lower
                && above[axis][first] == upper)) {
            first++;
        }
        alike[axis][speaker] = first;
    }

    /** Returns true if the speakers do not all have the same coordinate on an axis. */
    boolean varies(int axis) {
        return varies[axis];
    }

    boolean hasThreePlanes() {
        return threePlanes;
    }

    int samples(int axis) {
        return axis < 2 || threePlanes ? SAMPLES : SAMPLES / 2;
    }

    /**
     * Returns the coordinate of a sample. They run from -1 to 1, or from 0 along z if there are fewer than three
     * planes.
     */
    double sample(int axis, int index) {
        double share = (double) index / (samples(axis) - 1);
        return samples(axis) == SAMPLES ? 2 * share - 1 : share;
    }

    /** Returns the first speaker with the same balance as this one on an axis, which may be itself. */
    int alike(int axis, int speaker) {
        return alike[axis][speaker];
    }

    /** Returns a speaker's balance for a source's coordinate on an axis, from 0 to 1. */
    double balance(int axis, int speaker, double value) {
        double own = coordinates[axis][speaker];
        double neighbour = value < own ? below[axis][speaker] : above[axis][speaker];
        double way = Math.abs((value - own) / (neighbour - own));
        return way < 1 ? Math.cos(way * Math.PI / 2) : 0;
    }

    /**
     * Returns the logarithm of a speaker's balance at each sample of an axis. The speaker must be {@link #alike}
     * itself.
     */
    double[] logBalances(int axis, int speaker) {
        if (!sampled) {
            sampleBalances();
        }
        return logBalances[axis][speaker];
    }

    private void sampleBalances() {
        sampled = true;
        for (int axis = 0; axis < 3; axis++) {
            for (int speaker = 0; speaker < coordinates[axis].length; speaker++) {
                for (int i = 0; has(speaker) && alike[axis][speaker] == speaker && i < samples(axis); i++) {
                    logBalances[axis][speaker][i] = Math.log(balance(axis, speaker, sample(axis, i)));
                }
            }
        }
    }
}

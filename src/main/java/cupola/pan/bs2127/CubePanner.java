package cupola.pan.bs2127;

import cupola.geometry.Vec3;
import java.util.Arrays;

/**
 * The standard's panner for a Cartesian source, which it calls allocentric: it pans between the speakers' places in the
 * room, and not between their directions. An instance belongs to one thread, and panning does not allocate.
 */
final class CubePanner {
    /** The sizes of a block, and the sizes in the room that they stand for, as the points of a curve. */
    private static final double[] SIZES = {0, 0.2, 0.5, 0.75, 1};

    private static final double[] ROOM_SIZES = {0, 0.3, 1, 1.8, 2.8};

    /** No sample's weight is less than 10 to the power of minus this, and a sum below that counts as 0. */
    private static final double FLOOR_DIGITS = 6.5;

    private static final double FLOOR = Math.pow(10, -FLOOR_DIGITS);

    /** Below this overall size a source is partly panned as a point. */
    private static final double SMALL = 0.2;

    /** The grids for the sets of excluded speakers that were used last. A piece has few such sets. */
    private final CubeGrid[] grids = new CubeGrid[12];

    private int nextGrid;

    private final double[] place = new double[3];
    private final double[] roomSize = new double[3];
    private final double[] logWeights = new double[CubeGrid.SAMPLES];

    /** For each axis and speaker, the sum of the terms of all samples. */
    private final double[][] sums;

    /** For each axis and speaker, the sum of the terms of the two samples at the walls. */
    private final double[][] walls;

    private final double[] wide;

    CubePanner(Vec3[] positions) {
        Arrays.setAll(grids, _ -> new CubeGrid(positions));
        sums = new double[3][positions.length];
        walls = new double[3][positions.length];
        wide = new double[positions.length];
    }

    /**
     * Writes the gains of a source at unit power.
     *
     * @param size the block's width, height and depth, which this panner applies along x, y and z in that order
     * @param excluded a bit for each speaker that must not play; at least one speaker must remain
     */
    void pan(double x, double y, double z, double[] size, int excluded, double[] gains) {
        CubeGrid grid = gridWithout(excluded);
        boolean point = size[0] == 0 && size[1] == 0 && size[2] == 0;
        place[0] = x;
        place[1] = y;
        place[2] = point || grid.hasThreePlanes() ? z : Math.max(0, z);
        for (int speaker = 0; speaker < gains.length; speaker++) {
            gains[speaker] = grid.has(speaker) ? 1 : 0;
            for (int axis = 2; axis >= 0 && gains[speaker] > 0; axis--) {
                gains[speaker] *= grid.balance(axis, speaker, place[axis]);
            }
        }
        if (point) {
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            roomSize[axis] = Math.max(roomSize(size[axis]), 2.0 / (grid.samples(axis) - 1));
        }
        double overall = overallSize(grid);
        panWide(grid, Curves.line(overall, 0.5, 6, 2.8, 2));
        double turn = Math.min(1, overall / SMALL) * Math.PI / 2;
        for (int speaker = 0; speaker < gains.length; speaker++) {
            gains[speaker] = Math.cos(turn) * gains[speaker] + Math.sin(turn) * wide[speaker];
        }
        Curves.normalise(gains);
    }

    private CubeGrid gridWithout(int excluded) {
        for (CubeGrid grid : grids) {
            if (grid.excluded() == excluded) {
                return grid;
            }
        }
        nextGrid = (nextGrid + 1) % grids.length;
        grids[nextGrid].arrange(excluded);
        return grids[nextGrid];
    }

    private static double roomSize(double size) {
        int end = 1;
        while (end < SIZES.length - 1 && size > SIZES[end]) {
            end++;
        }
        return Curves.line(size, SIZES[end - 1], ROOM_SIZES[end - 1], SIZES[end], ROOM_SIZES[end]);
    }

    /** Returns one size for the source, in which the largest counts most, over the axes that the speakers span. */
    private double overallSize(CubeGrid grid) {
        double larger = Math.max(roomSize[0], roomSize[1]);
        double smaller = Math.min(roomSize[0], roomSize[1]);
        if (!grid.varies(2)) {
            return grid.varies(1) ? 0.75 * larger + 0.25 * smaller : roomSize[0];
        }
        double middle = Math.clamp(roomSize[2], smaller, larger);
        return (6 * Math.max(larger, roomSize[2]) + 2 * middle + Math.min(smaller, roomSize[2])) / 9;
    }

    /** Writes {@link #wide}: the gains for the part of the source on the walls, with those for its inside faded in. */
    private void panWide(CubeGrid grid, double exponent) {
        for (int axis = 0; axis < 3; axis++) {
            sumAlong(grid, axis, exponent);
        }
        for (int i = 0; i < wide.length; i++) {
            wide[i] = sums[0][i] * sums[1][i] * sums[2][i];
        }
        Curves.normalise(wide);
        double inside = insideWeight(grid);
        for (int i = 0; i < wide.length; i++) {
            double onWalls = walls[0][i] * sums[1][i] * sums[2][i]
                    + sums[0][i] * walls[1][i] * sums[2][i]
                    + sums[0][i] * sums[1][i] * walls[2][i];
            wide[i] = Math.pow(onWalls + inside * wide[i], 1 / exponent);
        }
        Curves.normalise(wide);
    }

    /**
     * Fills {@link #sums} and {@link #walls} for one axis. A term is (balance × weight) to the power of the exponent.
     */
    private void sumAlong(CubeGrid grid, int axis, double exponent) {
        int samples = grid.samples(axis);
        for (int i = 0; i < samples; i++) {
            double at = grid.sample(axis, i);
            double away = (axis == 2 ? 1.5 : 0.75) * (at - place[axis]) / roomSize[axis];
            logWeights[i] = -Math.log(10) * Math.min(FLOOR_DIGITS, away * away * away * away)
                    + (axis == 2 ? Math.log(Math.cos(3 * Math.PI * at / 7)) : 0);
        }
        for (int speaker = 0; speaker < wide.length; speaker++) {
            double sum = 0;
            double ends = 0;
            if (grid.has(speaker) && grid.alike(axis, speaker) < speaker) {
                sum = sums[axis][grid.alike(axis, speaker)];
                ends = walls[axis][grid.alike(axis, speaker)];
            } else if (grid.has(speaker)) {
                double[] logBalances = grid.logBalances(axis, speaker);
                for (int i = 0; i < samples; i++) {
                    double term =
                            Double.isFinite(logBalances[i]) ? Math.exp(exponent * (logBalances[i] + logWeights[i])) : 0;
                    sum += term;
                    ends += i == 0 || i == samples - 1 ? term : 0;
                }
            }
            sums[axis][speaker] = sum < FLOOR ? 0 : sum;
            walls[axis][speaker] = ends;
        }
    }

    /** Returns how much the inside of the room counts, which falls to 0 as the source nears a wall. */
    private double insideWeight(CubeGrid grid) {
        int spanned = (grid.varies(0) ? 1 : 0) + (grid.varies(1) ? 1 : 0) + (grid.varies(2) ? 1 : 0);
        int axes = spanned == 0 ? 3 : spanned;
        double toWall = 1;
        for (int axis = 0; axis < axes; axis++) {
            toWall = Math.min(toWall, 1 - Math.abs(place[axis]));
        }
        double product = 1;
        for (int axis = 0; axis < axes; axis++) {
            double clear = Math.max(2 * roomSize[axis], 0.4);
            product *=
                    toWall >= clear ? clear * clear * clear / (0.32 * roomSize[axis]) : toWall * toWall * toWall / 0.32;
        }
        return Math.pow(product, 1.0 / axes);
    }
}

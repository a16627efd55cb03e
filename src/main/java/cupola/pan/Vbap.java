package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Vector base amplitude panning (VBAP; Pulkki 1997), at unit power. A source is played by the corners of the triangle
 * of a {@link Triangulation} that holds its direction. It takes unit vectors, and panning neither allocates nor changes
 * any state.
 */
final class Vbap implements Panner {
    /** The number of cells along each axis of {@link #starts}. */
    private static final int CELLS = 8;

    /** A direction is inside a triangle if no corner's weight is below this, which allows for rounding. */
    private static final double INSIDE = -1e-9;
    /** The real speakers that play each corner of the triangulation. */
    private final int[][] speakersOf;
    /** The gain of each of the speakers in {@link #speakersOf}. */
    private final float[][] sharesOf;
    /** Three entries for each triangle: the indices of its corners in the triangulation. */
    private final int[] corners;

    /** For each entry of {@link #corners}, the neighbouring triangle across the edge opposite that corner. */
    private final int[] opposite;
    /** For each entry of {@link #corners}, its row of three values in the inverse of the triangle's matrix. */
    private final double[] inverse;
    /** For each cell of a grid around the unit sphere, the triangle at which to start searching. */
    private final int[] starts = new int[CELLS * CELLS * CELLS];

    Vbap(Layout layout) {
        Triangulation mesh = new Triangulation(layout.speakers().stream()
                .map(speaker -> speaker.position().unit())
                .toList());
        speakersOf = mesh.shares.stream()
                .map(shares -> shares.keySet().stream().mapToInt(one -> one).toArray())
                .toArray(int[][]::new);
        sharesOf = new float[speakersOf.length][];
        for (int corner = 0; corner < sharesOf.length; corner++) {
            sharesOf[corner] = new float[speakersOf[corner].length];
            int i = 0;
            for (double share : mesh.shares.get(corner).values()) {
                sharesOf[corner][i++] = (float) share;
            }
        }
        corners = mesh.faces.stream()
                .flatMap(face -> face.corners().stream())
                .mapToInt(one -> one)
                .toArray();
        opposite = new int[corners.length];
        inverse = new double[3 * corners.length];
        Map<List<Integer>, Integer> faceOfEdge = new HashMap<>();
        for (int i = 0; i < corners.length; i++) {
            faceOfEdge.put(List.of(corners[i], corners[next(i)]), i / 3);
        }
        for (int i = 0; i < corners.length; i++) {
            int b = corners[next(i)];
            int c = corners[next(next(i))];
            opposite[i] = faceOfEdge.getOrDefault(List.of(c, b), 0);
            Vec3 across = mesh.corners.get(b).cross(mesh.corners.get(c));
            Vec3 row = across.times(1 / across.dot(mesh.corners.get(corners[i])));
            inverse[3 * i] = row.x();
            inverse[3 * i + 1] = row.y();
            inverse[3 * i + 2] = row.z();
        }
        Point middle = new Point();
        for (int cell = 0; cell < starts.length; cell++) {
            int[] at = {cell / (CELLS * CELLS), cell / CELLS % CELLS, cell % CELLS};
            middle.setUnit(at[0] + 0.5 - CELLS / 2.0, at[1] + 0.5 - CELLS / 2.0, at[2] + 0.5 - CELLS / 2.0);
            starts[cell] = find(middle, 0);
        }
    }

    @Override
    public void pan(Point direction, PanSettings settings, float[] gains) {
        int face = find(direction, starts[(cell(direction.x) * CELLS + cell(direction.y)) * CELLS + cell(direction.z)]);
        Arrays.fill(gains, 0);
        for (int i = 3 * face; i < 3 * face + 3; i++) {
            float weight = (float) Math.max(0, weight(i, direction));
            int[] speakers = speakersOf[corners[i]];
            for (int k = 0; k < speakers.length; k++) {
                gains[speakers[k]] += weight * sharesOf[corners[i]][k];
            }
        }
        Panner.normalise(gains);
    }

    /**
     * Returns the triangle that holds a direction. It walks from neighbour to neighbour toward the direction, and if
     * that goes round in a circle, it tries each triangle in turn.
     */
    private int find(Point direction, int start) {
        int faces = corners.length / 3;
        int face = start;
        for (int step = 0; step < 2 * faces; step++) {
            int worst = 3 * face;
            double least = weight(worst, direction);
            for (int i = 3 * face + 1; i < 3 * face + 3; i++) {
                double weight = weight(i, direction);
                if (weight < least) {
                    least = weight;
                    worst = i;
                }
            }
            if (least >= INSIDE) {
                break;
            }
            face = step < faces ? opposite[worst] : step - faces;
        }
        return face;
    }

    private double weight(int corner, Point direction) {
        return inverse[3 * corner] * direction.x
                + inverse[3 * corner + 1] * direction.y
                + inverse[3 * corner + 2] * direction.z;
    }

    /** Returns the next entry of {@link #corners} within the same triangle. */
    private static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    private static int cell(double coordinate) {
        return Math.clamp((int) ((coordinate + 1) * CELLS / 2), 0, CELLS - 1);
    }
}

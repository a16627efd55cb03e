package cupola.pan;

import cupola.dsp.DistanceKernel;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Distance-based amplitude panning (DBAP): every speaker plays the source, with a gain that falls with its distance
 * from the source by a {@link DbapLaw}.
 *
 * <p>Sources are queued and computed in batches with SIMD, so their gains are ready only after {@link #finish}. One
 * thread pans, and panning does not allocate.
 */
public final class Dbap implements Panner {
    private final DistanceKernel kernel;
    /** Four values for each queued source: its x, y and z in metres, and the exponent, which is minus the focus. */
    private final float[] origins = new float[4 * DistanceKernel.BATCH];

    private final float[] factors = new float[DistanceKernel.BATCH];
    /** The array into which each queued source's gains will be written. */
    private final float[][] targets = new float[DistanceKernel.BATCH][];

    private volatile @Nullable HullProjection hull;
    private int queued;
    private DbapLaw law = DbapLaw.CONSTANT_POWER;
    private float blur;

    public Dbap(Layout layout) {
        int count = layout.speakers().size();
        float[] x = new float[count];
        float[] y = new float[count];
        float[] z = new float[count];
        float[] weights = new float[count];
        for (int i = 0; i < count; i++) {
            Vec3 position = layout.bus(i).position();
            x[i] = (float) position.x();
            y[i] = (float) position.y();
            z[i] = (float) position.z();
            weights[i] = (float) layout.bus(i).weight();
        }
        kernel = new DistanceKernel(x, y, z, weights);
    }

    /**
     * Builds the speakers' convex hull. Until then, {@link PanSettings#hull} has no effect. Call it from a control
     * thread.
     */
    void prepareHull(Layout layout) {
        if (hull == null) {
            hull = new HullProjection(layout);
        }
    }

    @Override
    public void pan(Point place, PanSettings settings, float[] gains) {
        if (queued == DistanceKernel.BATCH || settings.law != law || settings.blur != blur) {
            finish();
            law = settings.law;
            blur = settings.blur;
        }
        if (settings.hull > 0) {
            project(place, settings.hull);
        }
        origins[4 * queued] = (float) place.x;
        origins[4 * queued + 1] = (float) place.y;
        origins[4 * queued + 2] = (float) place.z;
        origins[4 * queued + 3] = -settings.focus;
        targets[queued++] = gains;
    }

    @Override
    public void finish() {
        if (queued == 0) {
            return;
        }
        boolean classic = law == DbapLaw.CLASSIC;
        kernel.distances(origins, queued, classic ? blur : 0, classic ? 0 : 1);
        kernel.log2(queued);
        kernel.exp2(origins, queued);
        for (int row = 0; row < queued; row++) {
            factors[row] = law == DbapLaw.LEGACY ? 1 : 1 / (float) Math.sqrt(kernel.power(row));
        }
        kernel.scale(factors, queued, targets);
        queued = 0;
    }

    /** Moves a point by a share, 0 to 1, of the way to the speakers' hull, if it is outside and the hull is built. */
    private void project(Point place, double share) {
        HullProjection prepared = hull;
        if (prepared != null) {
            Point nearest = prepared.nearest(place);
            place.set(
                    place.x + share * (nearest.x - place.x),
                    place.y + share * (nearest.y - place.y),
                    place.z + share * (nearest.z - place.z));
        }
    }
}

package cupola.pan;

import cupola.dsp.DistanceKernel;
import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;

/** Distance-based amplitude panning. */
public final class Dbap implements Panner {
    private final DistanceKernel kernel;

    public Dbap(Layout layout) {
        int count = layout.speakers().size();
        float[] x = new float[count];
        float[] y = new float[count];
        float[] z = new float[count];
        for (int i = 0; i < count; i++) {
            Vec3 position = layout.bus(i).position();
            x[i] = (float) position.x();
            y[i] = (float) position.y();
            z[i] = (float) position.z();
        }
        kernel = new DistanceKernel(x, y, z);
    }

    @Override
    public void pan(Point place, PanSettings settings, float[] gains) {
        boolean classic = settings.law == DbapLaw.CLASSIC;
        kernel.distances((float) place.x, (float) place.y, (float) place.z, classic ? settings.blur : 0,
                classic ? 0 : 1, gains);
        kernel.log2(gains);
        float power = kernel.exp2(gains, -settings.focus);
        if (settings.law != DbapLaw.LEGACY) {
            kernel.scale(gains, 1 / (float) Math.sqrt(power));
        }
    }
}

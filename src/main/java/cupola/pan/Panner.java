package cupola.pan;

import cupola.geometry.Point;

/** Gives the speaker gains of point sources. An instance belongs to one thread and does not allocate. */
public interface Panner {
    /**
     * Asks for one gain per speaker for a place in metres or, if it pans by direction, a unit vector. {@code gains} is
     * {@code Simd.padded}, and may not be
     * written until {@link #finish}.
     */
    void pan(Point place, PanSettings settings, float[] gains);

    /** Writes all the gains that were asked for. */
    default void finish() {}

    /** Scales gains to unit power. */
    static void normalise(float[] gains) {
        double power = 0;
        for (float gain : gains) {
            power += (double) gain * gain;
        }
        float factor = (float) (1 / Math.sqrt(Math.max(power, 1e-70)));
        for (int i = 0; i < gains.length; i++) {
            gains[i] *= factor;
        }
    }
}

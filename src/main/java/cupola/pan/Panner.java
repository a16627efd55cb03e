package cupola.pan;

import cupola.geometry.Point;

/** Gives the speaker gains of point sources. An instance belongs to one thread and does not allocate. */
public interface Panner {
    /**
     * Asks for one gain per speaker for a place in metres. {@code gains} is {@code Simd.padded}, and may not be
     * written until {@link #finish}.
     */
    void pan(Point place, PanSettings settings, float[] gains);

    /** Writes all the gains that were asked for. */
    void finish();
}

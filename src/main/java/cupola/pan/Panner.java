package cupola.pan;

import cupola.geometry.Point;

/** Gives the speaker gains of a point source. An instance belongs to one thread and does not allocate. */
public interface Panner {
    /** Writes one gain per speaker for a place in metres; {@code gains} is {@code Simd.padded}. */
    void pan(Point place, PanSettings settings, float[] gains);
}

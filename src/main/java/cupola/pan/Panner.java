package cupola.pan;

import cupola.geometry.Point;

/**
 * Computes the speaker gains of point sources for one layout. {@link VirtualSourcePanner} adds spread, divergence and
 * channel lock on top of it. An instance belongs to one thread, usually the audio thread, and must not allocate while
 * it pans.
 */
public interface Panner {
    /**
     * Requests one gain for each main speaker. A panner can batch its work, so the gains are certain to be written only
     * after {@link #finish}.
     *
     * @param place the source's position in metres or, for a panner that pans by direction, a unit vector; the panner
     *     may overwrite it
     * @param gains receives the gains; its length is the number of speakers, rounded up by {@code Simd.padded}
     */
    void pan(Point place, PanSettings settings, float[] gains);

    /**
     * Says how far apart the next points are, when they are the virtual sources of one wide source, or 0 when they are
     * not. A sharp panner can then fill the gaps between them.
     */
    default void setVirtualSpacing(double radians) {}

    /** Returns true if the panner leaves the speakers in {@link PanSettings#excluded} silent. */
    default boolean honoursZones() {
        return false;
    }

    /** Writes all the gains that have been requested with {@link #pan} and are still outstanding. */
    default void finish() {}

    /** Scales gains in place so that their squares sum to 1. Gains that are all zero stay so. */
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

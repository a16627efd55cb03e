package cupola.dsp;

/** Cubic interpolation by the Catmull-Rom spline, for reading a signal between its samples. */
public final class CatmullRom {
    private CatmullRom() {}

    /**
     * Returns the value at the fraction {@code t} of the way from the second of four successive samples to the third.
     */
    public static float between(float a, float b, float c, float d, float t) {
        return b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }
}

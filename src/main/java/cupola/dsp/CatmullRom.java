package cupola.dsp;

/** The Catmull-Rom spline. */
public final class CatmullRom {
    private CatmullRom() {}

    /** The value a fraction of the way from the second of four samples to the third. */
    public static float between(float a, float b, float c, float d, float t) {
        return b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }
}

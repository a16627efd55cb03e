package cupola.pan;

/** The live settings of a panner; mutable, and owned by one thread. */
public final class PanSettings {
    public DbapLaw law = DbapLaw.CONSTANT_POWER;
    public ElevationMode elevationMode = ElevationMode.NATURAL;
    public float focus = 1;
    /** Metres, above 0. */
    public float blur = 1;

    public void choose(DbapLaw newLaw, ElevationMode mode) {
        law = newLaw;
        elevationMode = mode;
    }

    public void tune(float newFocus, float newBlur) {
        focus = newFocus;
        blur = newBlur;
    }
}

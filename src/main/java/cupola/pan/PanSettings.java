package cupola.pan;

/** The live settings of a panner; mutable, and owned by one thread. */
public final class PanSettings {
    public DbapLaw law = DbapLaw.CONSTANT_POWER;
    public ElevationMode elevationMode = ElevationMode.NATURAL;
    public float focus = 1;
    /** Metres, above 0. */
    public float blur = 1;

    /** How far beyond its outer rings, as a share of the way to the pole, LBAP starts to disperse. */
    public float dispersion;
    /** How far, 0 to 1, DBAP brings an outside source to the speakers' hull. */
    public float hull;
    /** Degrees by which Ambisonic fields are turned. */
    public float fieldYaw;

    public float fieldPitch;
    public float fieldRoll;

    public void choose(DbapLaw newLaw, ElevationMode mode) {
        law = newLaw;
        elevationMode = mode;
    }

    public void tune(float newFocus, float newBlur, float newDispersion, float newHull) {
        focus = newFocus;
        blur = newBlur;
        dispersion = newDispersion;
        hull = newHull;
    }

    public void tune(PanSettings other) {
        tune(other.focus, other.blur, other.dispersion, other.hull);
    }

    public void turn(float yaw, float pitch, float roll) {
        fieldYaw = yaw;
        fieldPitch = pitch;
        fieldRoll = roll;
    }
}

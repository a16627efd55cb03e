package cupola.pan;

/**
 * The parameters that panners read each time they pan. It is mutable, so that the audio thread can update it from its
 * ramps without allocating. An instance belongs to one thread.
 */
public final class PanSettings {
    public DbapLaw law = DbapLaw.CONSTANT_POWER;
    public ElevationMode elevationMode = ElevationMode.NATURAL;
    /** The exponent of the DBAP law. A higher focus gathers a source more tightly on its nearest speakers. */
    public float focus = 1;
    /** The spatial blur of the classic DBAP law, in metres. It must be above 0. */
    public float blur = 1;

    /** How far beyond its outer rings LBAP starts to disperse a source, as a share of the way to the pole. */
    public float dispersion;
    /** How far, from 0 to 1, DBAP moves a source that is outside the speakers toward their convex hull. */
    public float hull;
    /** With {@link #fieldPitch} and {@link #fieldRoll}, the rotation of Ambisonic sound fields, in degrees. */
    public float fieldYaw;

    public float fieldPitch;
    public float fieldRoll;

    /** The speakers that the source which is being panned must not use. Only some panners honour this. */
    public ZoneMask excluded = new ZoneMask();

    public void setModes(DbapLaw newLaw, ElevationMode mode) {
        law = newLaw;
        elevationMode = mode;
    }

    public void setAmounts(float newFocus, float newBlur, float newDispersion, float newHull) {
        focus = newFocus;
        blur = newBlur;
        dispersion = newDispersion;
        hull = newHull;
    }

    /** Copies the focus, blur, dispersion and hull of other settings, but not their law, mode or rotation. */
    public void setAmounts(PanSettings other) {
        setAmounts(other.focus, other.blur, other.dispersion, other.hull);
    }

    public void setFieldRotation(float yaw, float pitch, float roll) {
        fieldYaw = yaw;
        fieldPitch = pitch;
        fieldRoll = roll;
    }
}

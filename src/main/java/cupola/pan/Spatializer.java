package cupola.pan;

/** A way to pan. */
public enum Spatializer {
    DBAP,
    VBAP,
    LBAP,
    AMBISONICS,
    WFS,
    /** The form of wave field synthesis that microcontroller nodes run. */
    WFS_LIGHT;

    public boolean isWaveField() {
        return this == WFS || this == WFS_LIGHT;
    }
}

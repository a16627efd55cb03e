package cupola.pan;

/**
 * The panning methods that the user can choose. Their ordinals are used as panner ids (see {@link Panners}) and are
 * sent to render nodes, so a new method must be added at the end.
 */
public enum Spatializer {
    /** Distance-based amplitude panning, over all speakers. */
    DBAP,
    /** Vector base amplitude panning, over the triangle of speakers around the source. */
    VBAP,
    /** Layer-based amplitude panning, over a pair of speakers in each of the two nearest rings. */
    LBAP,
    /** Ambisonic encoding, decoded to all speakers by AllRAD. */
    AMBISONICS,
    /** Wave field synthesis, with a gain and a delay for each speaker of a horizontal array. */
    WFS,
    /** The simplified form of wave field synthesis that microcontroller nodes run. */
    WFS_LIGHT,
    /** The panner that suits the piece and the room, which is DBAP under {@link DbapLaw#LOCAL}. */
    AUTO;

    public boolean isWaveField() {
        return this == WFS || this == WFS_LIGHT;
    }
}

package cupola.pan;

/**
 * The panning methods that the user can choose. Their ordinals are used as panner ids (see {@link Panners}) and are
 * sent to render nodes, so a new method must be added at the end.
 */
public enum Spatializer {
    /** Distance-based amplitude panning, over all speakers. */
    DBAP("Wash (DBAP)", "Broad and smooth, for ambience and for listeners all over the room."),
    /** Vector base amplitude panning, over the triangle of speakers around the source. */
    VBAP("Pinpoint (VBAP)", "The fewest speakers, for sharp images heard from the centre."),
    /** Layer-based amplitude panning, over a pair of speakers in each of the two nearest rings. */
    LBAP("Rings (LBAP)", "Keeps a source's height steady as it circles a dome of rings."),
    /** Ambisonic encoding, decoded to all speakers by AllRAD. */
    AMBISONICS("Ambisonics", "Soft and even, for motion that never shows the speakers."),
    /** Wave field synthesis, with a gain and a delay for each speaker of a horizontal array. */
    WFS("Wave field (WFS)", "Sources that stay put as you walk, on a dense line or square."),
    /** The simplified form of wave field synthesis that microcontroller nodes run. */
    WFS_LIGHT("Wave field, light", "The simpler wave field of microcontroller nodes, for rehearsing them."),
    /** The panner that suits the piece and the room: {@link #BS2127}, or DBAP under {@link DbapLaw#LOCAL}. */
    AUTO("Automatic", "Sharp in any room, and true to a master in a standard one."),
    /** The renderer of ITU-R BS.2127, for the standard layouts of ITU-R BS.2051. */
    BS2127("As mixed (BS.2127)", "An ADM or Atmos master by the ITU's rules, in a standard room.");

    private final String title;
    private final String purpose;

    Spatializer(String title, String purpose) {
        this.title = title;
        this.purpose = purpose;
    }

    /** Returns the name that the window shows. */
    public String title() {
        return title;
    }

    /** Returns a line on what the method is good for. */
    public String purpose() {
        return purpose;
    }

    public boolean isWaveField() {
        return this == WFS || this == WFS_LIGHT;
    }
}

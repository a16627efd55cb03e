package cupola.mix;

/** What the device's channels carry. */
public enum Monitor {
    /** One feed for each speaker, or a fold-down if the device has too few channels. */
    SPEAKERS,
    /** The speaker feeds panned between two channels. */
    STEREO
}

package cupola.mix;

/** What the device's channels carry. */
public enum MonitorMode {
    /** One feed for each speaker, or the binaural mix if the device has too few channels. */
    SPEAKERS,
    /** The speaker feeds panned between two channels. */
    STEREO,
    /** The speaker feeds through virtual speakers, for headphones. */
    BINAURAL
}

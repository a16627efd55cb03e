package cupola.mix;

/** What the device's outputs carry: the speaker feeds themselves, or a two-channel downmix of them. */
public enum MonitorMode {
    /** One feed for each speaker, or the binaural downmix if the device has too few channels. */
    SPEAKERS,
    /** The speaker feeds, panned between a left and a right channel. */
    STEREO,
    /** The speaker feeds, played through virtual speakers (HRTFs) for headphones. */
    BINAURAL
}

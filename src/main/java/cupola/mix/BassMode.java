package cupola.mix;

/** What bass management does with the mains' bass. */
public enum BassMode {
    OFF,
    /** The subwoofers play it too. */
    ADDITIVE,
    /** The subwoofers play it instead. */
    REDIRECTED
}

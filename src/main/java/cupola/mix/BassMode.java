package cupola.mix;

/** What bass management does with the main speakers' signal below the crossover frequency. */
public enum BassMode {
    /** The main speakers play their bass, and the subwoofers get none of it. */
    OFF,
    /** The subwoofers play the bass as well as the main speakers. */
    ADDITIVE,
    /** The subwoofers play the bass instead of the main speakers. */
    REDIRECTED
}

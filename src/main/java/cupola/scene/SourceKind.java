package cupola.scene;

/** How a source reaches the speakers. */
public enum SourceKind {
    /** Panned along its trajectory. */
    OBJECT,
    /** Sent to the speaker that carries its label, else panned. */
    BED,
    /** Sent to the subwoofers. */
    LFE,
    /** One component of an Ambisonic field. */
    HOA
}

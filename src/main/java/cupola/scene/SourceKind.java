package cupola.scene;

/** The kinds of source, which differ in how the engine gets their signal to the speakers. */
public enum SourceKind {
    /** An audio object, which is panned along its trajectory. */
    OBJECT,
    /** A channel of a bed. It goes straight to the speaker that carries its label, and is panned if there is none. */
    BED,
    /** A low-frequency effects channel, which goes to the subwoofers. */
    LFE,
    /** One component of an Ambisonic sound field, which is decoded to the speakers. */
    HOA
}

package cupola.pan;

/** The law by which DBAP lowers a speaker's gain with its distance d, in metres, from the source. */
public enum DbapLaw {
    /** The gain is (1 + d)^-focus, scaled so that the squares of all gains sum to 1. */
    CONSTANT_POWER,
    /**
     * The gain is (d² + blur²)^(-focus/2), scaled so that the squares of all gains sum to 1 (Lossius, Baltazar and de
     * la Hogue, 2009).
     */
    CLASSIC,
    /** The gain is (1 + d)^-focus and is not scaled, so the total power depends on the source's position. */
    LEGACY,
    /**
     * The gain falls as in {@link #CLASSIC}, but reaches 0, so that only the speakers near the source play. Distances
     * are relative to the room; see {@link LocalDbap}.
     */
    LOCAL
}

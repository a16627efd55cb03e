package cupola.pan;

/** How a speaker's gain falls with its distance d, in metres, from the source. */
public enum DbapLaw {
    /** (1 + d)^-focus, scaled so that the squares sum to 1. */
    CONSTANT_POWER,
    /** (d² + blur²)^(-focus/2), scaled likewise (Lossius, Baltazar and de la Hogue, 2009). */
    CLASSIC,
    /** (1 + d)^-focus, unscaled. */
    LEGACY
}

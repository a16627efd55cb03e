package cupola.pan;

/** How a source's height is fitted to the layout. The first three are in the order of upstream's mode numbers. */
public enum ElevationMode {
    /** The horizon goes to the lowest speakers and the zenith to the highest. */
    ATMOS_UP,
    /** The nadir goes to the lowest speakers and the zenith to the highest. */
    FULL_SPHERE,
    /** Elevation is limited to that of the speakers. */
    CLAMP,
    /** The source keeps its distance, and its height is limited to that of the speakers. */
    NATURAL,
    /** Every source is on the horizon. */
    FLAT
}

package cupola.pan;

/**
 * How {@link LayoutFit} maps a source's elevation onto a layout that does not cover the whole sphere. Every mode but
 * {@link #NATURAL} puts the source at the layout's radius. The first three are in the order of the upstream renderer's
 * mode numbers, and must stay so.
 */
public enum ElevationMode {
    /** The horizon is mapped to the lowest speakers, and the zenith to the highest. */
    ATMOS_UP,
    /** The nadir is mapped to the lowest speakers, and the zenith to the highest. */
    FULL_SPHERE,
    /** The source keeps its elevation, limited to the range of the speakers' elevations. */
    CLAMP,
    /** The source keeps its distance, and its height is limited to the range of the speakers' heights. */
    NATURAL,
    /** Every source is put on the horizon. */
    FLAT
}

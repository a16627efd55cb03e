package cupola.scene;

/** The curve by which values are interpolated from one keyframe to the next. */
public enum Ease {
    /** The value changes at a constant rate. */
    LINEAR,
    /** The value stays as it is, and jumps at the next keyframe. */
    HOLD,
    /** The value follows an S-curve (smoothstep), which starts and ends at rest. */
    EASED;

    /**
     * Returns the share of the change, 0 to 1, that has been made after a fraction of the time. It does not allocate.
     */
    public double progress(double fraction) {
        if (this == LINEAR) {
            return fraction;
        }
        return this == HOLD ? 0 : fraction * fraction * (3 - 2 * fraction);
    }
}

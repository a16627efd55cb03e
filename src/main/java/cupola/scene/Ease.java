package cupola.scene;

/** How a value goes from a keyframe to the next. */
public enum Ease {
    LINEAR,
    /** It stays, and jumps at the next. */
    HOLD,
    /** It starts and ends at rest. */
    EASED;

    /** How far the value has gone at a fraction of the time. */
    public double progress(double fraction) {
        if (this == LINEAR) {
            return fraction;
        }
        return this == HOLD ? 0 : fraction * fraction * (3 - 2 * fraction);
    }
}

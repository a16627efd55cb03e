package cupola.scene;

/**
 * An automation lane: a group of a trajectory's values that is edited on its own. Once a lane has been edited it has
 * keyframes of its own, whose times need not match those of the other lanes.
 */
public enum Lane {
    /** The position, together with divergence and channel lock. */
    POSITION,
    /** The width and height. */
    SPREAD,
    GAIN;

    /** Returns true if two keyframes have the same values in this lane, whatever their times and other values. */
    public boolean agrees(Keyframe one, Keyframe other) {
        Shape a = one.shape();
        Shape b = other.shape();
        return switch (this) {
            case POSITION ->
                one.position().equals(other.position()) && a.sized(0, 0).equals(b.sized(0, 0));
            case SPREAD -> a.width() == b.width() && a.height() == b.height();
            case GAIN -> one.gain() == other.gain();
        };
    }
}

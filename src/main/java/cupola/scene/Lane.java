package cupola.scene;

/** A part of a trajectory that has keyframes of its own once it is edited. */
public enum Lane {
    /** With divergence and channel lock. */
    POSITION,
    /** Width and height. */
    SPREAD,
    GAIN;

    /** Whether two keyframes agree in this lane's values. */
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

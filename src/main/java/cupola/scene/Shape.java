package cupola.scene;

/**
 * How a source departs from a freely panned point.
 *
 * @param width full angle in degrees
 * @param height full angle in degrees
 * @param divergence 0 to 1: how much of the power moves to a copy on each side
 * @param divergenceRange degrees to each copy
 * @param lockDistance snaps to a speaker that is this near on the unit sphere; 0 for no channel lock
 */
public record Shape(double width, double height, double divergence, double divergenceRange, double lockDistance) {
    public static final Shape POINT = new Shape(0, 0, 0, 0, 0);

    /** At least so many degrees wide and high. */
    public Shape atLeast(double degrees) {
        return degrees == 0
                ? this
                : new Shape(
                        Math.max(width, degrees), Math.max(height, degrees), divergence, divergenceRange, lockDistance);
    }

    public Shape sized(double otherWidth, double otherHeight) {
        return new Shape(otherWidth, otherHeight, divergence, divergenceRange, lockDistance);
    }

    Shape toward(Shape next, double share) {
        return equals(next)
                ? this
                : new Shape(
                        width + share * (next.width - width),
                        height + share * (next.height - height),
                        divergence + share * (next.divergence - divergence),
                        divergenceRange + share * (next.divergenceRange - divergenceRange),
                        next.lockDistance);
    }
}

package cupola.scene;

/**
 * The ways in which a source differs from a freely panned point: its extent, divergence and channel lock, as in ADM. A
 * shape is immutable.
 *
 * @param width the full horizontal angle that the source covers, in degrees
 * @param height the full vertical angle that the source covers, in degrees
 * @param divergence how much of the power moves to a copy of the source on each side, from 0 to 1
 * @param divergenceRange the angle from the source to each copy, in degrees
 * @param lockDistance the source snaps to a speaker that is this near on the unit sphere; 0 for no channel lock
 */
public record Shape(double width, double height, double divergence, double divergenceRange, double lockDistance) {
    public static final Shape POINT = new Shape(0, 0, 0, 0, 0);

    /** Returns this shape with its width and height raised to at least {@code degrees}. */
    public Shape atLeast(double degrees) {
        return degrees == 0
                ? this
                : new Shape(
                        Math.max(width, degrees), Math.max(height, degrees), divergence, divergenceRange, lockDistance);
    }

    public Shape sized(double otherWidth, double otherHeight) {
        return new Shape(otherWidth, otherHeight, divergence, divergenceRange, lockDistance);
    }

    /**
     * Returns the shape at a share, 0 to 1, of the way to another. Channel lock takes the next shape's value at once.
     */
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

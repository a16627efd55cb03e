package cupola.scene;

import org.jspecify.annotations.Nullable;

/**
 * The ways in which a source differs from a freely panned point: its extent, divergence and channel lock, as in ADM. A
 * shape is immutable.
 *
 * @param width the full horizontal angle that the source covers, in degrees
 * @param height the full vertical angle that the source covers, in degrees
 * @param divergence how much of the power moves to a copy of the source on each side, from 0 to 1
 * @param divergenceRange the angle from the source to each copy, in degrees
 * @param lockDistance the source snaps to a speaker that is this near on the unit sphere; 0 for no channel lock
 * @param cube the Cartesian values from which the angles were derived, or null if there were none or the angles have
 *     been changed since. Rendering ignores them.
 */
public record Shape(
        double width,
        double height,
        double divergence,
        double divergenceRange,
        double lockDistance,
        @Nullable CubeExtent cube) {
    public static final Shape POINT = new Shape(0, 0, 0, 0, 0);

    /** Creates a shape that is known only in angles. */
    public Shape(double width, double height, double divergence, double divergenceRange, double lockDistance) {
        this(width, height, divergence, divergenceRange, lockDistance, null);
    }

    /** Returns true if the source has a width, a height or divergence. */
    public boolean isExtended() {
        return width + height + divergence > 0;
    }

    /** Returns the shape in Cartesian values, or null if only angles can state it. A point can be stated in both. */
    public @Nullable CubeExtent inCube() {
        return cube != null || isExtended() ? cube : CubeExtent.NONE;
    }

    /** Returns this shape with its width and height raised to at least {@code degrees}. */
    public Shape atLeast(double degrees) {
        return degrees <= Math.min(width, height) ? this : sized(Math.max(width, degrees), Math.max(height, degrees));
    }

    /** Returns a shape with another width and height, and so without Cartesian values. */
    public Shape sized(double otherWidth, double otherHeight) {
        return new Shape(otherWidth, otherHeight, divergence, divergenceRange, lockDistance);
    }

    /**
     * Returns the shape at a share, 0 to 1, of the way to another. Channel lock takes the next shape's value at once.
     */
    Shape toward(Shape next, double share) {
        if (equals(next)) {
            return this;
        }
        CubeExtent from = inCube();
        CubeExtent to = next.inCube();
        boolean cartesian = cube != null || next.cube != null;
        return new Shape(
                width + share * (next.width - width),
                height + share * (next.height - height),
                divergence + share * (next.divergence - divergence),
                divergenceRange + share * (next.divergenceRange - divergenceRange),
                next.lockDistance,
                cartesian && from != null && to != null ? from.toward(to, share) : null);
    }
}

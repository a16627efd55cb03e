package cupola.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a source differs from a freely panned point: its extent, divergence, channel lock,
 * diffuseness and excluded zones, as in ADM. A shape is immutable.
 *
 * @param width the full horizontal angle that the source covers, in degrees
 * @param height the full vertical angle that the source covers, in degrees
 * @param divergence how much of the power moves to a copy of the source on each side, from 0 to 1
 * @param divergenceRange the angle from the source to each copy, in degrees
 * @param lockDistance the source snaps to a speaker that is this near on the unit sphere; 0 for no channel lock
 * @param cube the Cartesian values from which the angles were derived, or null if there were none or the angles have
 *     been changed since
 * @param depth the span of distances that a source in polar coordinates covers, in layout radii
 * @param diffuse the share of the power that is decorrelated between the speakers, from 0 to 1
 * @param zones the regions whose speakers must not play the source
 */
public record Shape(
        double width,
        double height,
        double divergence,
        double divergenceRange,
        double lockDistance,
        @Nullable CubeExtent cube,
        double depth,
        double diffuse,
        List<Zone> zones) {
    public static final Shape POINT = new Shape(0, 0, 0, 0, 0);

    public Shape {
        zones = List.copyOf(zones);
    }

    /** Creates a shape that is known only in angles, and has no depth, diffuseness or zones. */
    public Shape(double width, double height, double divergence, double divergenceRange, double lockDistance) {
        this(width, height, divergence, divergenceRange, lockDistance, null, 0, 0, List.of());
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
        return degrees <= Math.min(width, height)
                ? this
                : sized(Math.max(width, degrees), Math.max(height, degrees)).withUneditableOf(this, null);
    }

    /**
     * Returns this shape with another's depth, diffuseness and zones, which no lane edits, and with Cartesian values.
     */
    Shape withUneditableOf(Shape other, @Nullable CubeExtent extent) {
        return new Shape(
                width,
                height,
                divergence,
                divergenceRange,
                lockDistance,
                extent,
                other.depth,
                other.diffuse,
                other.zones);
    }

    /** Returns a shape with another width and height, and with only those other values that the lanes hold. */
    public Shape sized(double otherWidth, double otherHeight) {
        return new Shape(otherWidth, otherHeight, divergence, divergenceRange, lockDistance);
    }

    /**
     * Returns the shape at a share, 0 to 1, of the way to another. Channel lock and zones take the next shape's
     * values at once.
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
                cartesian && from != null && to != null ? from.toward(to, share) : null,
                depth + share * (next.depth - depth),
                diffuse + share * (next.diffuse - diffuse),
                next.zones);
    }
}

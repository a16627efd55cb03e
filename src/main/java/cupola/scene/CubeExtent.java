package cupola.scene;

/**
 * A source's size and the reach of its divergence as an ADM file's Cartesian block gives them, in the units of the
 * room's cube. The BS.2127 renderer pans these values, and every other panner the angles that were derived from
 * them. It is immutable.
 *
 * @param width the size along X, from 0 to 1
 * @param depth the size along Y
 * @param height the size along Z
 * @param positionRange the distance along X from the source to each diverged copy
 */
public record CubeExtent(double width, double depth, double height, double positionRange) {
    public static final CubeExtent NONE = new CubeExtent(0, 0, 0, 0);

    /** Returns true if the size is the same along all three axes. */
    public boolean isUniform() {
        return width == depth && width == height;
    }

    /** Returns the extent at a share, 0 to 1, of the way to another. */
    CubeExtent toward(CubeExtent next, double share) {
        return new CubeExtent(
                width + share * (next.width - width),
                depth + share * (next.depth - depth),
                height + share * (next.height - height),
                positionRange + share * (next.positionRange - positionRange));
    }
}

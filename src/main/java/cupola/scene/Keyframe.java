package cupola.scene;

import org.jspecify.annotations.Nullable;

/**
 * A source's position, gain and shape at one time. Keyframes are immutable, and a {@link Trajectory} is a list of them.
 *
 * @param time seconds from the first audio frame
 * @param gain a linear factor
 * @param ease how the values are interpolated from this keyframe to the next
 */
public record Keyframe(double time, Position position, double gain, Shape shape, Ease ease) {
    public Keyframe(double time, Position position, double gain, Shape shape) {
        this(time, position, gain, shape, Ease.LINEAR);
    }

    public Keyframe(double time, Position position) {
        this(time, position, 1, Shape.POINT);
    }

    /** Returns a copy with the same values at another time. */
    public Keyframe at(double seconds) {
        return new Keyframe(seconds, position, gain, shape, ease);
    }

    public Keyframe withGain(double linear) {
        return new Keyframe(time, position, linear, shape, ease);
    }

    public Keyframe with(Position other) {
        return new Keyframe(time, other, gain, shape, ease);
    }

    public Keyframe with(Shape other) {
        return new Keyframe(time, position, gain, other, ease);
    }

    public Keyframe with(Ease other) {
        return new Keyframe(time, position, gain, shape, other);
    }

    /**
     * Returns the size with which the keyframe is a Cartesian block of ADM, or null if it is a polar one. It does not
     * allocate. A Cartesian keyframe whose position has been edited has a polar position, and still its Cartesian size.
     */
    public @Nullable CubeExtent cubeExtent() {
        return position.space() == Position.Space.CUBE ? shape.inCube() : shape.cube();
    }

    /**
     * Returns the state interpolated at a time between this keyframe and the next, just before any jump at the next. If
     * the two positions are in different coordinate spaces, the position stays where it is.
     */
    public Keyframe toward(Keyframe next, double seconds) {
        double share = next.time > time ? ease.progress(Math.clamp((seconds - time) / (next.time - time), 0, 1)) : 0;
        if (share == 0) {
            return at(seconds);
        }
        Position end = position.space() == next.position.space() ? next.position : position;
        return share == 1
                ? new Keyframe(seconds, end, next.gain, next.shape, ease)
                : new Keyframe(
                        seconds,
                        position.toward(end, share),
                        gain + share * (next.gain - gain),
                        shape.toward(next.shape, share),
                        ease);
    }
}

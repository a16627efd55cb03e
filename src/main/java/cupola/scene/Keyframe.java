package cupola.scene;

/**
 * A source's state at one time.
 *
 * @param time seconds from the first audio frame
 * @param gain linear
 */
public record Keyframe(double time, Position position, double gain, Shape shape) {
    public Keyframe(double time, Position position) {
        this(time, position, 1, Shape.POINT);
    }

    public Keyframe at(double seconds) {
        return new Keyframe(seconds, position, gain, shape);
    }

    public Keyframe withGain(double linear) {
        return new Keyframe(time, position, linear, shape);
    }
}

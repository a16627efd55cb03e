package cupola.scene;

import cupola.geometry.Point;

/**
 * A source's direction, distance, gain and shape at one instant, as the panners take them. The gain is linear, and the
 * shape's fields have the meanings and units of {@link Shape}.
 *
 * <p>A pose is mutable, so that the audio thread can reuse it without allocating. An instance belongs to one thread.
 */
public final class Pose {
    /** The unit vector from the centre toward the source. */
    public final Point direction = new Point();
    /** The distance from the centre, where 1 is the layout's radius. */
    public double distance = 1;

    public double gain = 1;
    public double width;
    public double height;
    public double divergence;
    public double divergenceRange;
    public double lockDistance;

    public void set(Pose other) {
        direction.set(other.direction);
        distance = other.distance;
        gain = other.gain;
        width = other.width;
        height = other.height;
        divergence = other.divergence;
        divergenceRange = other.divergenceRange;
        lockDistance = other.lockDistance;
    }
}

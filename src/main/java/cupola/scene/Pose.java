package cupola.scene;

import cupola.geometry.Point;

/** A source's state at one instant; mutable, so that the audio thread can reuse it. Units are as in {@link Shape}. */
public final class Pose {
    public final Point direction = new Point();
    /** 1 is the layout's radius. */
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

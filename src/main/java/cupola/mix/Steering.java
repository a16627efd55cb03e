package cupola.mix;

/**
 * What a remote control has set for a source. Angles are degrees, azimuth positive to the left.
 *
 * @param placed whether the position and spread override the trajectory
 * @param gain linear, on top of the fader
 */
public record Steering(boolean placed, double azimuth, double elevation, double distance, double width,
        double height, double gain) {
    public static final Steering NONE = new Steering(false, 0, 0, 1, 0, 0, 1);

    public Steering at(double newAzimuth, double newElevation, double newDistance) {
        return new Steering(true, newAzimuth, newElevation, newDistance, width, height, gain);
    }

    public Steering spread(double newWidth, double newHeight) {
        return new Steering(placed, azimuth, elevation, distance, newWidth, newHeight, gain);
    }

    public Steering withGain(double linear) {
        return new Steering(placed, azimuth, elevation, distance, width, height, linear);
    }

    /** The trajectory has its say again. */
    public Steering released() {
        return NONE.withGain(gain);
    }
}

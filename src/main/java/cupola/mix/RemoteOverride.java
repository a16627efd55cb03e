package cupola.mix;

import cupola.geometry.Vec3;

/**
 * What a remote control has set for a source. Angles are degrees, azimuth positive to the left.
 *
 * @param placed whether the position overrides the trajectory's
 * @param shaped whether the width and height do
 * @param gain linear, on top of the fader
 */
public record RemoteOverride(
        boolean placed,
        double azimuth,
        double elevation,
        double distance,
        boolean shaped,
        double width,
        double height,
        double gain) {
    public static final RemoteOverride NONE = new RemoteOverride(false, 0, 0, 1, false, 0, 0, 1);

    public RemoteOverride at(double newAzimuth, double newElevation, double newDistance) {
        return new RemoteOverride(true, newAzimuth, newElevation, newDistance, shaped, width, height, gain);
    }

    /** At the centre it keeps its angles. */
    public RemoteOverride at(Vec3 place) {
        return place.length() < 1e-9
                ? at(azimuth, elevation, 0)
                : at(place.azimuth(), place.elevation(), place.length());
    }

    public RemoteOverride spread(double newWidth, double newHeight) {
        return new RemoteOverride(placed, azimuth, elevation, distance, true, newWidth, newHeight, gain);
    }

    public RemoteOverride withGain(double linear) {
        return new RemoteOverride(placed, azimuth, elevation, distance, shaped, width, height, linear);
    }

    /** The trajectory has its say again. */
    public RemoteOverride released() {
        return NONE.withGain(gain);
    }

    /** Whether it changes anything. */
    public boolean isEngaged() {
        return placed || shaped || gain != 1;
    }
}

package cupola.mix;

import cupola.geometry.Vec3;

/**
 * The position, size and gain that a remote control has set for a source over OSC. The position and size override the
 * trajectory's without editing it. It is immutable. Angles are degrees, with azimuth positive to the left.
 *
 * @param placed whether the azimuth, elevation and distance override the trajectory's
 * @param distance the distance from the centre, where 1 is the layout's radius
 * @param shaped whether the width and height override the trajectory's
 * @param gain a linear gain that is applied on top of the fader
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

    /** Returns a copy that overrides the position with a point in layout radii. The centre keeps the present angles. */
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

    /** Returns a copy that hands the position and size back to the trajectory, and keeps the gain. */
    public RemoteOverride released() {
        return NONE.withGain(gain);
    }

    /** Returns true if this overrides the position or the size, or changes the gain. */
    public boolean isEngaged() {
        return placed || shaped || gain != 1;
    }
}

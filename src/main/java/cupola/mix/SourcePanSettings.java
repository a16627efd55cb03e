package cupola.mix;

import cupola.pan.Spatializer;
import cupola.report.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One source's own panning settings, and its distance cues: attenuation, air absorption and Doppler shift. Attenuation
 * and air absorption begin at the layout's radius. It is immutable, and the constructor clamps its numbers.
 *
 * @param focus the source's own focus, or 0 to use the mix's
 * @param spread the least width and height that the source has, in degrees
 * @param maxMetres the distance at which linear attenuation reaches silence
 * @param air whether the source loses treble with distance
 * @param doppler whether the source is delayed by its distance, and so shifted in pitch as that changes
 * @param spatializer the source's own panning method, or null to use the mix's
 * @param plane whether wave field synthesis plays the source as a plane wave
 */
public record SourcePanSettings(
        double focus,
        double spread,
        Attenuation attenuation,
        double maxMetres,
        boolean air,
        boolean doppler,
        @Nullable Spatializer spatializer,
        boolean plane) {
    public static final Range SPREAD = new Range("°", 0, 360, 0);
    public static final Range MAX_DISTANCE = new Range("m", 1, Limits.METRES, 50, 1, 200);
    public static final SourcePanSettings PLAIN =
            new SourcePanSettings(0, 0, Attenuation.OFF, MAX_DISTANCE.initial(), false, false);

    /** The law by which a source's level falls with its distance beyond the layout's radius. */
    public enum Attenuation {
        OFF,
        LINEAR,
        INVERSE
    }

    public SourcePanSettings {
        focus = focus > 0 ? Parameter.FOCUS.clamp(focus) : 0;
        spread = SPREAD.clamp(spread);
        maxMetres = MAX_DISTANCE.clamp(maxMetres);
    }

    public SourcePanSettings(
            double focus, double spread, Attenuation attenuation, double maxMetres, boolean air, boolean doppler) {
        this(focus, spread, attenuation, maxMetres, air, doppler, null, false);
    }

    public SourcePanSettings withFocus(double own) {
        return new SourcePanSettings(own, spread, attenuation, maxMetres, air, doppler, spatializer, plane);
    }

    public SourcePanSettings withSpread(double degrees) {
        return new SourcePanSettings(focus, degrees, attenuation, maxMetres, air, doppler, spatializer, plane);
    }

    public SourcePanSettings attenuated(Attenuation law, double metres) {
        return new SourcePanSettings(focus, spread, law, metres, air, doppler, spatializer, plane);
    }

    public SourcePanSettings withAirAndDoppler(boolean dulled, boolean delayed) {
        return new SourcePanSettings(focus, spread, attenuation, maxMetres, dulled, delayed, spatializer, plane);
    }

    public SourcePanSettings pannedBy(@Nullable Spatializer own, boolean planeWave) {
        return new SourcePanSettings(focus, spread, attenuation, maxMetres, air, doppler, own, planeWave);
    }

    public boolean hasDistanceCues() {
        return attenuation != Attenuation.OFF || air || doppler;
    }
}

package cupola.mix;

import cupola.pan.Spatializer;
import cupola.report.Limits;
import org.jspecify.annotations.Nullable;

/**
 * How one source is panned, and its distance cues. The first two cues begin at the layout's radius.
 *
 * @param focus its own, or 0 for the mix's
 * @param spread degrees; the least width and height that it has
 * @param maxMetres where linear attenuation reaches silence
 * @param air whether it dulls with distance
 * @param doppler whether it is delayed by its distance, and so shifted in pitch as that changes
 * @param spatializer its own, or null for the mix's
 * @param plane whether wave field synthesis plays it as a plane wave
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

    /** How the level falls with distance. */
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

    public SourcePanSettings travelling(boolean dulled, boolean delayed) {
        return new SourcePanSettings(focus, spread, attenuation, maxMetres, dulled, delayed, spatializer, plane);
    }

    public SourcePanSettings pannedBy(@Nullable Spatializer own, boolean planeWave) {
        return new SourcePanSettings(focus, spread, attenuation, maxMetres, air, doppler, own, planeWave);
    }

    public boolean hasDistanceCues() {
        return attenuation != Attenuation.OFF || air || doppler;
    }
}

package cupola.mix;

import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.scene.Scene;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The value of every parameter and channel strip. Immutable; reading it does not allocate. */
public final class Mix {
    public static final Mix DEFAULT = new Mix(
            Arrays.stream(Parameter.values()).mapToDouble(parameter -> parameter.range().initial()).toArray(),
            new Strip[0]);
    private static final DbapLaw[] LAWS = DbapLaw.values();
    private static final ElevationMode[] MODES = ElevationMode.values();
    private static final BassMode[] BASS_MODES = BassMode.values();

    private final double[] values;
    private final Strip[] strips;

    private Mix(double[] values, Strip[] strips) {
        this.values = values;
        this.strips = strips;
    }

    public double get(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    public boolean isOn(Parameter parameter) {
        return get(parameter) != 0;
    }

    public DbapLaw law() {
        return LAWS[(int) get(Parameter.DBAP_LAW)];
    }

    public ElevationMode elevationMode() {
        return MODES[(int) get(Parameter.ELEVATION_MODE)];
    }

    public BassMode bassMode() {
        return BASS_MODES[(int) get(Parameter.BASS_MANAGEMENT)];
    }

    /** The strip of the source at a place in the scene's list. */
    public Strip strip(int source) {
        return source < strips.length ? strips[source] : Strip.UNITY;
    }

    /** The value is brought into the parameter's range. */
    public Mix with(Parameter parameter, double value) {
        double[] changed = values.clone();
        changed[parameter.ordinal()] = parameter.clamp(value);
        return new Mix(changed, strips);
    }

    public Mix withStrip(int source, UnaryOperator<Strip> change) {
        Strip[] changed = new Strip[Math.max(strips.length, source + 1)];
        Arrays.setAll(changed, this::strip);
        changed[source] = change.apply(changed[source]);
        return new Mix(values, changed);
    }

    public Mix withEveryStrip(UnaryOperator<Strip> change) {
        return new Mix(values, Arrays.stream(strips).map(change).toArray(Strip[]::new));
    }

    /** The mix for another scene: sources keep the strip of the source with their id in the old one. */
    public Mix carriedOver(Scene from, Scene to) {
        Map<String, Strip> byId = new HashMap<>();
        for (int i = 0; i < from.sources().size(); i++) {
            byId.put(from.sources().get(i).id(), strip(i));
        }
        return new Mix(values, to.sources().stream().map(source -> byId.getOrDefault(source.id(), Strip.UNITY))
                .toArray(Strip[]::new));
    }
}

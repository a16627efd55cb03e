package cupola.mix;

import java.util.Set;

/**
 * The bass management of a room. The engine takes it from a {@link Mix}, like any live parameter, but it belongs to the
 * room, so a project or a snapshot does not change it there. It is immutable.
 *
 * @param crossover the frequency in hertz
 * @param lfeToMains whether the main speakers play the LFE if there is no subwoofer
 */
public record BassSettings(BassMode mode, double crossover, boolean lfeToMains) {
    public static final BassSettings DEFAULT = of(Mix.DEFAULT);

    public static final Set<Parameter> PARAMETERS =
            Set.of(Parameter.BASS_MANAGEMENT, Parameter.CROSSOVER, Parameter.LFE_TO_MAINS);

    public static BassSettings of(Mix mix) {
        return new BassSettings(mix.bassMode(), mix.get(Parameter.CROSSOVER), mix.isOn(Parameter.LFE_TO_MAINS));
    }

    public Mix applyTo(Mix mix) {
        if (equals(of(mix))) {
            return mix;
        }
        return mix.with(Parameter.BASS_MANAGEMENT, mode.ordinal())
                .with(Parameter.CROSSOVER, crossover)
                .with(Parameter.LFE_TO_MAINS, lfeToMains ? 1 : 0);
    }
}

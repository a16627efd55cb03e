package cupola.cli.option;

import cupola.geometry.Vec3;
import cupola.mix.ChannelStrip;
import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.mix.Range;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The flags that set the mix: the live parameters, the settings of single sources, and monitoring. The flag for each
 * {@link Parameter} is generated from its declaration, so a new parameter needs no code here; the seat's three share
 * one. Only the flags that were given change a mix.
 */
public final class MixOptions {
    /** Upstream's spellings of the parameters' flags, which are accepted as aliases. */
    private static final Map<Parameter, String> UPSTREAM_NAMES = Map.of(
            Parameter.LBAP_DISPERSION,
            "--lbap_dispersion",
            Parameter.FOCUS,
            "--dbap_focus",
            Parameter.SPEAKER_MIX,
            "--speaker_mix",
            Parameter.SUB_MIX,
            "--sub_mix",
            Parameter.AUTO_COMPENSATION,
            "--auto_compensation",
            Parameter.ELEVATION_MODE,
            "--elevation_mode");
    /** The elevation modes that upstream's offline renderer names differently, each mapped to Cupola's name. */
    private static final Map<String, String> UPSTREAM_MODES = Map.of("compress", "full-sphere");

    private static final Pattern NUMBER = Pattern.compile(" *[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)? *");

    @Option(
            names = {"--gain", "--master_gain"},
            paramLabel = "LINEAR",
            description = "Master gain as a factor.")
    @Nullable
    Double gain;

    @Option(
            names = {"--solo", "--solo_source"},
            paramLabel = "ID",
            description = "Solo a source, by id or name.")
    List<String> solo = new ArrayList<>();

    @Option(names = "--mute", paramLabel = "ID", description = "Mute a source.")
    List<String> mute = new ArrayList<>();

    @Option(names = "--fader", paramLabel = "ID=DB", description = "Set a source's fader.")
    Map<String, Double> faders = new LinkedHashMap<>();

    @Option(names = "--panner", paramLabel = "ID=NAME", description = "Give a source a spatializer of its own.")
    Map<String, String> panners = new LinkedHashMap<>();

    @Option(names = "--plane", paramLabel = "ID", description = "Let WFS play a source as a plane wave.")
    List<String> planes = new ArrayList<>();

    @Option(
            names = "--monitor",
            paramLabel = "speakers|stereo|binaural",
            description = "Speaker feeds, or a fold-down.")
    public @Nullable MonitorMode monitor;

    @Option(names = "--hrtf", paramLabel = "SOFA", description = "The head for binaural; by default, MIT KEMAR.")
    public @Nullable Path hrtf;

    @Option(
            names = "--seat",
            paramLabel = "X,Y,Z",
            description = "Where the binaural listener sits: metres to the right, to the front and up from the centre.")
    public @Nullable String seat;

    @Option(names = "--phones", paramLabel = "OUTPUT", description = "Put binaural on this output and the next, too.")
    @Nullable
    Integer phones;

    private final Map<Parameter, OptionSpec> flags = new EnumMap<>(Parameter.class);

    /** Adds a flag for each parameter to the command. Picocli calls this when it mixes these options in. */
    @Spec(Spec.Target.MIXEE)
    void declare(CommandSpec command) {
        for (Parameter parameter : Parameter.values()) {
            if (parameter.isSeat()) {
                continue;
            }
            String name = "--" + parameter.key();
            String[] names = Stream.of(name, UPSTREAM_NAMES.getOrDefault(parameter, name))
                    .distinct()
                    .toArray(String[]::new);
            OptionSpec.Builder flag = OptionSpec.builder(names);
            String usual = parameter.text(parameter.range().initial());
            switch (parameter.kind()) {
                case SWITCH -> flag.type(Boolean.class).arity("0").description(parameter.description() + ".");
                case NUMBER ->
                    flag.type(Double.class)
                            .paramLabel("N")
                            .description(parameter.description() + ": "
                                    + parameter.range().summary() + " ("
                                    + Words.number(
                                            Math.rint(100 * parameter.range().initial()) / 100) + ").");
                case CHOICE ->
                    flag.type(String.class)
                            .paramLabel("NAME")
                            .description(parameter.description() + ": " + String.join(", ", parameter.choices()) + " ("
                                    + usual + ").");
            }
            flags.put(parameter, flag.build());
            command.addOption(flags.get(parameter));
        }
    }

    /**
     * Refuses wrong values for the parameters and {@code --phones}, so that a command can fail before reading files.
     */
    public void check() {
        phones();
        applyParameters(Mix.DEFAULT);
    }

    /** Returns the first of the two headphone outputs, counted from 0, or null if the flag was not given. */
    public @Nullable Integer phones() {
        return phones == null ? null : (int) UsageException.within("--phones", phones, 1, Limits.OUTPUTS - 1) - 1;
    }

    Mix applyParameters(Mix base) {
        // The window starts on the automatic panner, which has no law, so a law by itself asks for DBAP.
        OptionSpec law = flags.get(Parameter.DBAP_LAW);
        boolean asksForDbap = base.spatializer() == Spatializer.AUTO && law != null && law.getValue() != null;
        Mix mix = asksForDbap ? base.with(Parameter.SPATIALIZER, Spatializer.DBAP.ordinal()) : base;
        for (Map.Entry<Parameter, OptionSpec> flag : flags.entrySet()) {
            Object given = flag.getValue().getValue();
            if (given != null) {
                if (flag.getKey() == Parameter.GAIN_DB && gain != null) {
                    throw new UsageException("give --gain or --gain-db, not both");
                }
                mix = mix.with(flag.getKey(), value(flag.getKey(), given));
            }
        }
        if (gain != null && !(gain >= 0 && gain <= 4)) {
            throw new UsageException(
                    "--gain and --master_gain are linear, from 0 to 4; for decibels, use --gain-db " + gain);
        }
        mix = seat == null ? mix : mix.withSeat(seatOf(seat));
        return gain == null ? mix : mix.with(Parameter.GAIN_DB, Decibels.of(gain));
    }

    private static Vec3 seatOf(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 3
                || !Stream.of(parts).allMatch(part -> NUMBER.matcher(part).matches())) {
            throw new UsageException(
                    "--seat must be three numbers of metres, such as 1.5,-4,0, not " + Words.quote(text));
        }
        Range range = Parameter.SEAT_X.range();
        double[] metres = Stream.of(parts)
                .mapToDouble(part -> UsageException.within("--seat", Double.parseDouble(part), range))
                .toArray();
        return new Vec3(metres[0], metres[1], metres[2]);
    }

    /**
     * Returns a copy of the mix with the flags applied.
     *
     * @throws BadInputException if a flag names a source that the scene does not have
     */
    public Mix mixFor(Mix base, Scene scene) throws BadInputException {
        Mix mix = applyParameters(base);
        for (String id : solo) {
            mix = changeStrips(mix, scene, id, strip -> strip.withSolo(true));
        }
        for (String id : mute) {
            mix = changeStrips(mix, scene, id, strip -> strip.withMuted(true));
        }
        for (Map.Entry<String, String> panner : panners.entrySet()) {
            Spatializer own = Spatializer.values()[(int) value(Parameter.SPATIALIZER, panner.getValue())];
            mix = changeStrips(
                    mix, scene, panner.getKey(), strip -> strip.withPanSettings(old -> old.pannedBy(own, old.plane())));
        }
        for (String id : planes) {
            mix = changeStrips(
                    mix, scene, id, strip -> strip.withPanSettings(old -> old.pannedBy(old.spatializer(), true)));
        }
        for (Map.Entry<String, Double> fader : faders.entrySet()) {
            double decibels = UsageException.within("--fader", fader.getValue(), ChannelStrip.FADER);
            mix = changeStrips(mix, scene, fader.getKey(), strip -> strip.withGainDb(decibels));
        }
        return mix;
    }

    MonitorMode monitor() {
        return Objects.requireNonNullElse(monitor, MonitorMode.SPEAKERS);
    }

    private static double value(Parameter parameter, Object given) {
        String flag = "--" + parameter.key();
        if (given instanceof Double number) {
            return UsageException.within(
                    flag, number, parameter.range().min(), parameter.range().max());
        } else if (given instanceof Boolean on) {
            return on ? 1 : 0;
        }
        String name = given.toString().toLowerCase(Locale.ROOT).replace('_', '-');
        int index = parameter == Parameter.ELEVATION_MODE && name.matches("[012]")
                ? Integer.parseInt(name)
                : parameter.choices().indexOf(UPSTREAM_MODES.getOrDefault(name, name));
        if (index < 0) {
            throw new UsageException(flag + " must be one of " + String.join(", ", parameter.choices()));
        }
        return index;
    }

    private static Mix changeStrips(Mix mix, Scene scene, String id, UnaryOperator<ChannelStrip> change)
            throws BadInputException {
        List<Integer> found = scene.find(id);
        if (found.isEmpty()) {
            throw new BadInputException(
                    scene.name(),
                    "there is no source " + Words.quote(id) + "; its ids are "
                            + Words.some(
                                    scene.sources().stream().map(Source::id).toList()));
        }
        Mix changed = mix;
        for (int source : found) {
            changed = changed.withStrip(source, change);
        }
        return changed;
    }
}

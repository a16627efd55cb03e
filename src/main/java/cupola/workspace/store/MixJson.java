package cupola.workspace.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.text.DocumentValue;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.mix.ChannelStrip;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.mix.SourcePanSettings;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.workspace.piece.SourceMatch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors a mix in a project: the present one under the key {@code mix}, or one of the {@code snapshots}.
 *
 * @param name a snapshot's name; null when the present mix is written
 * @param parameters each {@link Parameter} by its key, as a number, a flag or the name of a choice. Those that only
 *     affect monitoring are not stored. The seat is stored in the present mix, unless it is the centre.
 * @param sources the channel strips that differ from the default
 */
record MixJson(
        @Verbatim @Nullable String name,
        @JsonProperty(required = true) Map<String, Located<Object>> parameters,
        List<GroupJson> groups,
        List<StripJson> sources) {

    record GroupJson(@Verbatim String name, @Nullable Double gainDb, boolean muted, boolean solo) {}

    /**
     * The channel strip of the source with this id. The keys from {@code focus} on are written only for a source whose
     * pan settings are not the default.
     *
     * @param group the group's number, counted from 1
     */
    record StripJson(
            String id,
            @Nullable Double gainDb,
            boolean muted,
            boolean solo,
            boolean soloSafe,
            @Nullable Located<Integer> group,
            @Nullable Double focus,
            @Nullable Double spread,
            SourcePanSettings.@Nullable Attenuation attenuation,
            @Nullable Double maxMetres,
            @Nullable Boolean air,
            @Nullable Boolean doppler,
            @Nullable Spatializer spatializer,
            @Nullable Boolean plane) {

        static StripJson of(String id, ChannelStrip strip) {
            SourcePanSettings pan = strip.panSettings();
            boolean custom = !pan.equals(SourcePanSettings.PLAIN);
            return new StripJson(
                    id,
                    strip.gainDb(),
                    strip.muted(),
                    strip.solo(),
                    strip.soloSafe(),
                    groupNumber(strip.group()),
                    pan.focus() == 0 ? null : pan.focus(),
                    custom ? pan.spread() : null,
                    custom ? pan.attenuation() : null,
                    custom ? pan.maxMetres() : null,
                    custom ? pan.air() : null,
                    custom ? pan.doppler() : null,
                    pan.spatializer(),
                    custom ? pan.plane() : null);
        }

        ChannelStrip toStrip(int groups) throws BadInputException {
            return new ChannelStrip(
                    requireNonNullElse(gainDb, 0.0),
                    muted,
                    solo,
                    soloSafe,
                    groupIndex(group, groups),
                    new SourcePanSettings(
                            requireNonNullElse(focus, 0.0),
                            requireNonNullElse(spread, 0.0),
                            requireNonNullElse(attenuation, SourcePanSettings.Attenuation.OFF),
                            requireNonNullElse(maxMetres, SourcePanSettings.MAX_DISTANCE.initial()),
                            requireNonNullElse(air, false),
                            requireNonNullElse(doppler, false),
                            spatializer,
                            requireNonNullElse(plane, false)),
                    RemoteOverride.NONE);
        }
    }

    static MixJson of(@Nullable String name, Mix mix, Scene scene) {
        Map<String, Located<Object>> parameters = new LinkedHashMap<>();
        boolean keepsSeat = name == null && mix.seat().length() > 0;
        storedParameters().stream()
                .filter(parameter -> keepsSeat || !parameter.isSeat())
                .forEach(parameter -> parameters.put(parameter.key(), Located.of(write(parameter, mix))));
        return new MixJson(
                name,
                parameters,
                mix.groups().stream()
                        .map(group -> new GroupJson(group.name(), group.gainDb(), group.muted(), group.solo()))
                        .toList(),
                IntStream.range(0, scene.sources().size())
                        .filter(i -> !mix.strip(i).stored().equals(ChannelStrip.UNITY))
                        .mapToObj(i -> StripJson.of(scene.sources().get(i).id(), mix.strip(i)))
                        .toList());
    }

    /** Returns the ids, as they were when the project was saved, of the sources that have strips. */
    Stream<String> ids() {
        return sources.stream().map(StripJson::id);
    }

    /** Returns the mix for a scene. A strip whose source is not in the scene is dropped, with a warning. */
    Mix toMix(Scene scene, SourceMatch match, Warnings warnings) throws BadInputException {
        Map<String, Located<Object>> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        inAnyCase.putAll(parameters);
        Mix mix = Mix.DEFAULT;
        for (Parameter parameter : storedParameters()) {
            Located<Object> value = inAnyCase.get(parameter.key());
            if (value != null) {
                mix = mix.with(parameter, read(parameter, value.source()));
            }
        }
        Limits.check(warnings.file(), "groups", groups.size(), Group.MAX_GROUPS);
        List<String> ids = scene.sources().stream().map(Source::id).toList();
        for (StripJson source : sources) {
            ChannelStrip strip = source.toStrip(groups.size());
            int index = ids.indexOf(match.idNow(source.id()));
            if (index >= 0) {
                mix = mix.withStrip(index, _ -> strip);
            } else {
                warnings.add(
                        "project-source-gone",
                        "the scene no longer has the source " + Words.quote(match.nameOf(source.id()))
                                + "; saving drops its settings");
            }
        }
        return mix.withGroups(groups.stream()
                .map(group ->
                        new Group(group.name(), requireNonNullElse(group.gainDb(), 0.0), group.muted(), group.solo()))
                .toList());
    }

    /** Returns a group's number as it is stored, counted from 1, or null for the index -1, which is no group. */
    static @Nullable Located<Integer> groupNumber(int index) {
        return index < 0 ? null : Located.of(index + 1);
    }

    /** Returns the index of a stored group number, which must be one of so many groups, or -1 if there is none. */
    static int groupIndex(@Nullable Located<Integer> number, int groups) throws BadInputException {
        return number == null ? -1 : number.integer(1, groups) - 1;
    }

    private static Object write(Parameter parameter, Mix mix) {
        return switch (parameter.kind()) {
            case NUMBER -> mix.get(parameter);
            case SWITCH -> mix.isOn(parameter);
            case CHOICE -> parameter.text(mix.get(parameter));
        };
    }

    private static double read(Parameter parameter, DocumentValue value) throws BadInputException {
        int choice = parameter.choices().indexOf(value.text().toLowerCase(Locale.ROOT));
        if (parameter.kind() == Parameter.Kind.CHOICE && choice < 0) {
            throw value.fault(parameter.key() + " must be one of " + String.join(", ", parameter.choices()));
        }
        return switch (parameter.kind()) {
            case NUMBER -> value.number();
            case SWITCH -> value.asFlag() ? 1 : 0;
            case CHOICE -> choice;
        };
    }

    private static List<Parameter> storedParameters() {
        return Stream.of(Parameter.values()).filter(one -> !one.isMonitoring()).toList();
    }
}

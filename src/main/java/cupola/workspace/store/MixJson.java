package cupola.workspace.store;

import cupola.format.text.DocumentValue;
import cupola.format.text.JsonOutput;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mix as a project stores it. Sources are known by their ids, and groups are counted from 1. */
final class MixJson {
    private MixJson() {}

    static Map<String, Object> of(Mix mix, Scene scene) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        stored().forEach(one -> parameters.put(
                one.key(),
                switch (one.kind()) {
                    case NUMBER -> mix.get(one);
                    case SWITCH -> mix.isOn(one);
                    case CHOICE -> one.text(mix.get(one));
                }));
        return JsonOutput.object(
                "parameters",
                parameters,
                "groups",
                mix.groups().stream()
                        .map(group -> JsonOutput.object(
                                "name",
                                group.name(),
                                "gainDb",
                                group.gainDb(),
                                "muted",
                                group.muted(),
                                "solo",
                                group.solo()))
                        .toList(),
                "sources",
                IntStream.range(0, scene.sources().size())
                        .filter(i -> !mix.strip(i)
                                .withRemoteOverride(RemoteOverride.NONE)
                                .equals(ChannelStrip.UNITY))
                        .mapToObj(i -> strip(scene.sources().get(i).id(), mix.strip(i)))
                        .toList());
    }

    static Mix read(DocumentValue json, Scene scene, Warnings warnings) throws BadInputException {
        Mix mix = Mix.DEFAULT;
        DocumentValue parameters = json.get("parameters");
        for (Parameter parameter :
                stored().filter(one -> parameters.has(one.key())).toList()) {
            mix = mix.with(parameter, value(parameter, parameters));
        }
        List<Group> groups = new ArrayList<>();
        for (DocumentValue group : json.items("groups")) {
            groups.add(new Group(
                    group.verbatim("name"), group.number("gainDb", 0), group.flag("muted"), group.flag("solo")));
        }
        Limits.check(warnings.file(), "groups", groups.size(), Group.MOST);
        List<String> ids = scene.sources().stream().map(Source::id).toList();
        for (DocumentValue source : json.items("sources")) {
            ChannelStrip strip = new ChannelStrip(
                    source.number("gainDb", 0),
                    source.flag("muted"),
                    source.flag("solo"),
                    source.flag("soloSafe"),
                    group(source, groups.size()),
                    new SourcePanSettings(
                            source.number("focus", 0),
                            source.number("spread", 0),
                            Objects.requireNonNullElse(
                                    source.constant("attenuation", SourcePanSettings.Attenuation.class),
                                    SourcePanSettings.Attenuation.OFF),
                            source.number("maxMetres", SourcePanSettings.MAX_DISTANCE.initial()),
                            source.flag("air"),
                            source.flag("doppler"),
                            source.constant("spatializer", Spatializer.class),
                            source.flag("plane")),
                    RemoteOverride.NONE);
            if (ids.contains(source.text("id"))) {
                mix = mix.withStrip(ids.indexOf(source.text("id")), _ -> strip);
            } else {
                warnings.add(
                        "project-source-gone",
                        "the scene no longer has the source " + Words.quote(source.text("id"))
                                + "; saving drops its settings");
            }
        }
        return mix.withGroups(groups);
    }

    /** From 0, or -1. */
    static int group(DocumentValue member, int groups) throws BadInputException {
        return member.has("group") ? member.get("group").integer(1, groups) - 1 : -1;
    }

    private static double value(Parameter parameter, DocumentValue parameters) throws BadInputException {
        DocumentValue value = parameters.get(parameter.key());
        if (parameter.kind() == Parameter.Kind.CHOICE && !parameter.choices().contains(value.text())) {
            throw value.fault(parameter.key() + " must be one of " + String.join(", ", parameter.choices()));
        }
        return switch (parameter.kind()) {
            case NUMBER -> value.number();
            case SWITCH -> parameters.flag(parameter.key()) ? 1 : 0;
            case CHOICE -> parameter.choices().indexOf(value.text());
        };
    }

    private static Map<String, Object> strip(String id, ChannelStrip strip) {
        SourcePanSettings panSettings = strip.panSettings();
        Map<String, Object> json = JsonOutput.object(
                "id",
                id,
                "gainDb",
                strip.gainDb(),
                "muted",
                strip.muted(),
                "solo",
                strip.solo(),
                "soloSafe",
                strip.soloSafe(),
                "group",
                strip.group() < 0 ? null : strip.group() + 1);
        if (!panSettings.equals(SourcePanSettings.PLAIN)) {
            json.putAll(JsonOutput.object(
                    "focus",
                    panSettings.focus() == 0 ? null : panSettings.focus(),
                    "spread",
                    panSettings.spread(),
                    "attenuation",
                    panSettings.attenuation(),
                    "maxMetres",
                    panSettings.maxMetres(),
                    "air",
                    panSettings.air(),
                    "doppler",
                    panSettings.doppler(),
                    "spatializer",
                    panSettings.spatializer(),
                    "plane",
                    panSettings.plane()));
        }
        return json;
    }

    private static Stream<Parameter> stored() {
        return Stream.of(Parameter.values()).filter(one -> !one.isMonitoring());
    }
}

package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors one of a project's {@code cues}. Each number is a {@link Cue.Setting}, and a missing one has its default.
 *
 * @param group the group's number, counted from 1
 */
@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
record CueJson(
        @Verbatim String name,
        @JsonProperty(required = true) Located<String> file,
        String key,
        @Nullable Located<Integer> group,
        boolean loop,
        @Nullable Double gainDb,
        @Nullable Double azimuth,
        @Nullable Double elevation,
        @Nullable Double turn,
        @Nullable Double rise,
        @Nullable Double trimIn,
        @Nullable Double trimOut,
        @Nullable Double fadeIn,
        @Nullable Double fadeOut,
        @Nullable Double at) {

    static CueJson of(Cue cue, StoredPaths paths) {
        return new CueJson(
                cue.name(),
                paths.write(cue.file()),
                cue.key(),
                MixJson.groupNumber(cue.group()),
                cue.loop(),
                cue.get(Cue.Setting.GAIN_DB),
                cue.get(Cue.Setting.AZIMUTH),
                cue.get(Cue.Setting.ELEVATION),
                cue.get(Cue.Setting.TURN),
                cue.get(Cue.Setting.RISE),
                cue.get(Cue.Setting.TRIM_IN),
                cue.get(Cue.Setting.TRIM_OUT),
                cue.get(Cue.Setting.FADE_IN),
                cue.get(Cue.Setting.FADE_OUT),
                cue.get(Cue.Setting.AT));
    }

    /** Returns the cue, for a mix that has so many groups. */
    Cue toCue(StoredPaths paths, int groups) throws BadInputException {
        Path sound = paths.read(file);
        Cue cue = Cue.of(sound, "")
                .named(name, key)
                .withFileAndLoop(sound, loop)
                .inGroup(MixJson.groupIndex(group, groups));
        for (Cue.Setting setting : Cue.Setting.values()) {
            cue = cue.with(
                    setting,
                    Objects.requireNonNullElse(valueOf(setting), setting.range().initial()));
        }
        return cue;
    }

    private @Nullable Double valueOf(Cue.Setting setting) {
        return switch (setting) {
            case GAIN_DB -> gainDb;
            case AZIMUTH -> azimuth;
            case ELEVATION -> elevation;
            case TURN -> turn;
            case RISE -> rise;
            case TRIM_IN -> trimIn;
            case TRIM_OUT -> trimOut;
            case FADE_IN -> fadeIn;
            case FADE_OUT -> fadeOut;
            case AT -> at;
        };
    }
}

package cupola.workspace.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.workspace.room.Connections;
import cupola.workspace.room.MidiSettings;
import cupola.workspace.room.TimecodeSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Mirrors the keys {@code timecode} and {@code midi} of a room file. Outputs and inputs are counted from 1. */
final class ConnectionsJson {
    private ConnectionsJson() {}

    record TimecodeJson(
            @JsonProperty(required = true) Located<String> fps,
            @Nullable Located<Integer> output,
            TimecodeSettings.@Nullable Source follow,
            @Nullable Located<Integer> input,
            @Nullable Double offsetMs,
            @Nullable Double freewheelSeconds,
            @Nullable Boolean resample) {
        static @Nullable TimecodeJson of(TimecodeSettings settings) {
            if (settings.equals(TimecodeSettings.OFF)) {
                return null;
            }
            return new TimecodeJson(
                    Located.of(settings.rate().title()),
                    settings.output() < 0 ? null : Located.of(settings.output() + 1),
                    settings.source(),
                    Located.of(settings.input() + 1),
                    settings.offsetMillis(),
                    settings.freewheelSeconds(),
                    settings.resample());
        }

        TimecodeSettings toSettings() throws BadInputException {
            return new TimecodeSettings(
                    FrameRate.titled(fps.source().text())
                            .orElseThrow(() -> fps.fault("fps must be one of " + FrameRate.titles())),
                    output == null ? -1 : output.integer(1, Limits.OUTPUTS) - 1,
                    requireNonNullElse(follow, TimecodeSettings.Source.NONE),
                    input == null ? 0 : input.integer(1, Limits.SOURCES) - 1,
                    requireNonNullElse(offsetMs, 0.0),
                    requireNonNullElse(freewheelSeconds, TimecodeSettings.FREEWHEEL.initial()),
                    requireNonNullElse(resample, true));
        }
    }

    record PortJson(
            @Verbatim String name,
            @JsonProperty(required = true) MidiSettings.Role role) {}

    record MappingJson(
            @Verbatim String port,
            @JsonProperty(required = true) MidiSettings.Kind message,
            @JsonProperty(required = true) Located<Integer> channel,
            @JsonProperty(required = true) Located<Integer> number,
            String target) {}

    record MidiJson(
            List<PortJson> ports,
            List<MappingJson> mappings,
            @Nullable Located<Integer> deviceId) {
        static @Nullable MidiJson of(MidiSettings settings) {
            return settings.equals(MidiSettings.NONE)
                    ? null
                    : new MidiJson(
                            settings.ports().stream()
                                    .map(port -> new PortJson(port.name(), port.role()))
                                    .toList(),
                            settings.mappings().stream()
                                    .map(one -> new MappingJson(
                                            one.control().port(),
                                            one.control().kind(),
                                            Located.of(one.control().channel()),
                                            Located.of(one.control().number()),
                                            one.target()))
                                    .toList(),
                            Located.of(settings.deviceId()));
        }

        MidiSettings toSettings() throws BadInputException {
            MidiSettings settings = MidiSettings.NONE.withDeviceId(
                    deviceId == null ? 0 : deviceId.integer(0, MidiSettings.MOST_DEVICE_ID));
            for (PortJson port : ports) {
                settings = settings.using(port.name(), port.role());
            }
            for (MappingJson one : mappings) {
                MidiSettings.Control control = new MidiSettings.Control(
                        one.port(),
                        one.message(),
                        one.channel().integer(1, 16),
                        one.number().integer(0, 127));
                settings = settings.with(new MidiSettings.Mapping(control, one.target()));
            }
            return settings;
        }
    }

    static Connections read(@Nullable TimecodeJson timecode, @Nullable MidiJson midi) throws BadInputException {
        return new Connections(
                timecode == null ? TimecodeSettings.OFF : timecode.toSettings(),
                midi == null ? MidiSettings.NONE : midi.toSettings());
    }

    /** Reads a piece's start label. */
    static Timecode label(Located<String> stored) throws BadInputException {
        return Timecode.parse(stored.source().text())
                .orElseThrow(() -> stored.fault("a timecode must be written as HH:MM:SS:FF, such as 01:00:00:00"));
    }
}

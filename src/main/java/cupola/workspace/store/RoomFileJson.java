package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.device.DeviceRequest;
import cupola.format.layout.LayoutJson;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.layout.Conventions;
import cupola.mix.BassMode;
import cupola.mix.BassSettings;
import cupola.mix.Parameter;
import cupola.mix.Range;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RoomProfile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors a room file. Its last three keys are those of {@link RoomJson}, as in a project.
 *
 * @param ceilingDb required, since the default is the loudest ceiling
 * @param deadSpeakers the buses that are marked as dead, counted from 1
 * @param readAs the conventions by which the layout's own file was read, which remap tables depend on
 */
record RoomFileJson(
        @JsonProperty(required = true) Located<Double> cupolaRoom,
        @Verbatim String name,
        @JsonProperty(required = true) Located<Double> ceilingDb,
        @Nullable BassJson bass,
        List<Located<Integer>> deadSpeakers,
        @Nullable Located<SettingsJson.DeviceJson> device,
        ConnectionsJson.@Nullable TimecodeJson timecode,
        ConnectionsJson.@Nullable MidiJson midi,
        @Nullable ConventionsJson readAs,
        @JsonProperty(required = true) Located<LayoutJson> layout,
        @JsonProperty(required = true) Located<Integer> outputs,
        List<RoomJson.RouteJson> routing) {
    static final int VERSION = 1;

    record BassJson(
            @JsonProperty(required = true) BassMode mode,
            @JsonProperty(required = true) Located<Double> crossover,
            boolean lfeToMains) {}

    record ConventionsJson(
            @JsonProperty(required = true) Conventions.Azimuth azimuth,
            @JsonProperty(required = true) Conventions.Angles angles,
            @JsonProperty(required = true) Located<Integer> firstChannel,
            boolean declared) {}

    static RoomFileJson of(RoomProfile profile) {
        Room room = profile.room();
        RoomJson speakers = RoomJson.of(room);
        Conventions read = room.layout().conventions();
        return new RoomFileJson(
                Located.of((double) VERSION),
                room.title(),
                Located.of(room.ceilingDb()),
                new BassJson(
                        profile.bass().mode(),
                        Located.of(profile.bass().crossover()),
                        profile.bass().lfeToMains()),
                room.dead().stream().sorted().map(bus -> Located.of(bus + 1)).toList(),
                Located.of(SettingsJson.DeviceJson.of(profile.device())),
                ConnectionsJson.TimecodeJson.of(profile.connections().timecode()),
                ConnectionsJson.MidiJson.of(profile.connections().midi()),
                new ConventionsJson(read.azimuth(), read.angles(), Located.of(read.firstChannel()), read.declared()),
                speakers.layout(),
                speakers.outputs(),
                speakers.routing());
    }

    /** Returns the room. A remap, a routing mode or a side of azimuth in the request changes what is stored. */
    RoomProfile toProfile(Path file, RoomRequest request) throws BadInputException {
        Room room = new RoomJson(layout, outputs, routing).toRoom(RoomRequest.of(request.layout()));
        room = room.withConventions(
                readAs == null
                        ? room.layout().conventions()
                        : new Conventions(
                                readAs.azimuth(),
                                readAs.angles(),
                                readAs.firstChannel().integer(0, 1),
                                readAs.declared()));
        Set<Integer> dead = new HashSet<>();
        for (Located<Integer> speaker : deadSpeakers) {
            dead.add(speaker.integer(1, room.layout().busCount()) - 1);
        }
        room = room.named(name.isBlank() ? Words.baseName(file) : name)
                .withDead(dead)
                .withCeiling(within(ceilingDb, "ceilingDb", Room.CEILING));
        return new RoomProfile(
                room.asRequested(request),
                bass == null
                        ? BassSettings.DEFAULT
                        : new BassSettings(
                                bass.mode(),
                                within(bass.crossover(), "crossover", Parameter.CROSSOVER.range()),
                                bass.lfeToMains()),
                device == null ? DeviceRequest.AUTOMATIC : device.get().toRequest(file),
                ConnectionsJson.read(timecode, midi));
    }

    /** Refuses a number that is out of range, since a guess at a ceiling could be the louder one. */
    static double within(Located<Double> stored, String key, Range range) throws BadInputException {
        if (range.clamp(stored.number()) != stored.number()) {
            throw stored.fault(key + " must be from " + range.summary());
        }
        return stored.number();
    }
}

package cupola.workspace.store;

import cupola.format.layout.ConventionOverrides;
import cupola.format.text.Located;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.workspace.room.RoomRequest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors the key {@code layout} of the settings, which holds a {@link RoomRequest}. It has either the name of a
 * built-in layout or a file.
 */
record RoomRequestJson(
        @Nullable Located<String> builtIn,
        @Nullable Located<String> file,
        Conventions.@Nullable Azimuth azimuth,
        Conventions.@Nullable Angles angles,
        @Nullable Located<Integer> firstChannel,
        Routing.@Nullable Mode routing,
        @Nullable Located<String> remap) {

    static Located<RoomRequestJson> of(RoomRequest room, StoredPaths paths) {
        Path file = room.file();
        return Located.of(new RoomRequestJson(
                file == null ? Located.of(room.layout()) : null,
                paths.writeNullable(file),
                room.overrides().azimuth(),
                room.overrides().angles(),
                Located.ofNullable(room.overrides().firstChannel()),
                room.routing(),
                paths.writeNullable(room.remap())));
    }

    static RoomRequest read(Located<RoomRequestJson> stored, StoredPaths paths) throws BadInputException {
        RoomRequestJson json = stored.get();
        String layout;
        if (json.file != null) {
            layout = paths.read(json.file).toString();
        } else if (json.builtIn != null) {
            layout = json.builtIn.get();
        } else {
            throw stored.source().missing("builtIn");
        }
        Integer firstChannel = json.firstChannel == null ? null : json.firstChannel.integer(0, 1);
        return new RoomRequest(
                layout,
                new ConventionOverrides(json.azimuth, json.angles, firstChannel),
                json.routing,
                paths.readNullable(json.remap));
    }
}

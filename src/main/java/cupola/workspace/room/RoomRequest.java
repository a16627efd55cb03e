package cupola.workspace.room;

import cupola.format.layout.ConventionOverrides;
import cupola.format.layout.LayoutReader;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What to open as a room.
 *
 * @param layout a built-in name or a file
 * @param routing null to route by channel unless one is used twice
 */
public record RoomRequest(
        String layout,
        ConventionOverrides overrides,
        Routing.@Nullable Mode routing,
        @Nullable Path remap) {
    public static final RoomRequest DEFAULT = of("allosphere");

    public static RoomRequest of(String layout) {
        return new RoomRequest(layout, ConventionOverrides.NONE, null, null);
    }

    public RoomRequest withRemap(@Nullable Path file) {
        return new RoomRequest(layout, overrides, routing, file);
    }

    public RoomRequest withAzimuth(Conventions.Azimuth side) {
        return new RoomRequest(
                layout, new ConventionOverrides(side, overrides.angles(), overrides.firstChannel()), routing, remap);
    }

    /** The layout's file, or null if it is built in. A file wins over a built-in name. */
    public @Nullable Path file() {
        Path path = Path.of(layout);
        return LayoutReader.BUILT_IN.contains(layout.toLowerCase(Locale.ROOT)) && !Files.isRegularFile(path)
                ? null
                : path;
    }
}

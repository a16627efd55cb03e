package cupola.workspace.room;

import cupola.format.layout.ConventionOverrides;
import cupola.format.layout.LayoutReader;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The layout to open as a room, and the user's choices about how to read and route it. It is immutable.
 *
 * @param layout a built-in layout's name, or the path of a file
 * @param overrides the conventions that the user says the file follows, such as the sign of its azimuths
 * @param routing how buses get their outputs, or null to route by channel number unless one is used twice
 * @param remap a file that maps buses to outputs, or null
 */
public record RoomRequest(
        String layout,
        ConventionOverrides overrides,
        Routing.@Nullable Mode routing,
        @Nullable Path remap) {
    /** The built-in layouts that also go by a name from ITU-R BS.2051. */
    private static final Map<String, String> BY_STANDARD_NAME = Map.of(
            "0+2+0", "stereo", "0+5+0", "5.1", "2+5+0", "5.1.2", "4+5+0", "5.1.4", "0+7+0", "7.1", "4+7+0", "7.1.4",
            "9+10+3", "22.2");

    public static final RoomRequest DEFAULT = of("allosphere");

    public RoomRequest {
        if (BY_STANDARD_NAME.containsKey(layout) && !Files.isRegularFile(Path.of(layout))) {
            layout = BY_STANDARD_NAME.get(layout);
        }
    }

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

    /** Returns the layout's file, or null if the layout is built in. An existing file wins over a built-in name. */
    public @Nullable Path file() {
        Path path = Path.of(layout);
        return LayoutReader.BUILT_IN.contains(layout.toLowerCase(Locale.ROOT)) && !Files.isRegularFile(path)
                ? null
                : path;
    }
}

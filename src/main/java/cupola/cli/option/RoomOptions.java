package cupola.cli.option;

import cupola.format.layout.ConventionOverrides;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import cupola.workspace.room.RoomRequest;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that choose the speaker layout, override its conventions, and route its speakers to the device's outputs.
 * They become a {@link RoomRequest}; no file is opened here.
 */
public final class RoomOptions {
    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description = "A layout file, or allosphere (the default), "
                    + "translab, dome-24, 22.2, 7.1.4, 5.1, octagon, quad, stereo, line-16 or square-64.")
    public @Nullable String layout;

    @Option(names = "--azimuth", paramLabel = "left|right", description = "The layout's positive side.")
    Conventions.@Nullable Azimuth azimuth;

    @Option(names = "--angles", paramLabel = "degrees|radians", description = "The layout's angle unit.")
    Conventions.@Nullable Angles angles;

    @Option(names = "--first-channel", paramLabel = "0|1", description = "The layout's number for the first output.")
    @Nullable
    Integer firstChannel;

    @Option(
            names = "--routing",
            paramLabel = "channel|index",
            description = "Play each speaker on its stated channel, or in file order.")
    Routing.@Nullable Mode routing;

    @Option(names = "--remap", paramLabel = "CSV", description = "A table from buses to device outputs.")
    @Nullable
    Path remap;

    /** Returns true if the user gave any of these flags, even if only to name the default layout. */
    public boolean isGiven() {
        return !request().equals(RoomRequest.DEFAULT) || layout != null;
    }

    /** Returns the request for the layout that {@code --layout} names, or for the default layout. */
    public RoomRequest request() {
        return requestOf(Objects.requireNonNullElse(layout, RoomRequest.DEFAULT.layout()));
    }

    /** Returns the request for a built-in layout, layout file or project, which takes the place of {@code --layout}. */
    public RoomRequest requestOf(String name) {
        if (firstChannel != null) {
            UsageException.within("--first-channel", firstChannel, 0, 1);
        }
        return new RoomRequest(name, new ConventionOverrides(azimuth, angles, firstChannel), routing, remap);
    }
}

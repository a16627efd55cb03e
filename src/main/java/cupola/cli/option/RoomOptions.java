package cupola.cli.option;

import cupola.format.layout.ConventionOverrides;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

    @Option(names = "--ceiling", paramLabel = "DB", description = "The level that no output passes: -60 to 0 (0).")
    @Nullable
    Double ceiling;

    @Option(names = "--dead", split = ",", paramLabel = "OUTPUT", description = "Pan round the speaker on this output.")
    List<Integer> dead = new ArrayList<>();

    /** Returns the ceiling that {@code --ceiling} gives, in dBFS, or else {@code otherwise}. */
    public double ceiling(double otherwise) {
        return ceiling == null
                ? otherwise
                : UsageException.within("--ceiling", ceiling, Room.CEILING.min(), Room.CEILING.max());
    }

    /** Returns a room with {@code --ceiling} and {@code --dead} applied. */
    public Room applyTo(Room room) {
        Set<Integer> buses = new HashSet<>(room.dead());
        for (int output : dead) {
            List<Integer> found = room.routing().routes().stream()
                    .filter(route -> route.output() == output - 1)
                    .map(Routing.Route::bus)
                    .toList();
            if (found.isEmpty()) {
                throw new UsageException("--dead: " + room.layout().name() + " has no speaker on output " + output);
            }
            buses.addAll(found);
        }
        return room.withDead(buses).withCeiling(ceiling(room.ceilingDb()));
    }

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

package cupola.cli.option;

import cupola.format.layout.ConventionOverrides;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.workspace.room.Calibrations;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.store.Loader;
import cupola.workspace.store.RoomStore;
import cupola.workspace.store.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that choose a stored room or a speaker layout, override its conventions, route its speakers to the device's
 * outputs and protect them. They become a {@link RoomRequest}. Only {@code --room} makes a command read stored
 * settings.
 */
public final class RoomOptions {
    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description = "A layout file, or allosphere (the default), "
                    + "translab, dome-24, 22.2, 7.1.4, 5.1, octagon, quad, stereo, line-16 or square-64.")
    public @Nullable String layout;

    @Option(
            names = "--room",
            paramLabel = "NAME|FILE",
            description = "A stored or exported room, in place of a layout.")
    public @Nullable String stored;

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

    @Option(names = "--high-pass", description = "Switch on the high-pass filters that a SpatGRIS layout has.")
    boolean highPass;

    @Option(names = "--eq", paramLabel = "OUTPUT=FILE", description = "Give a speaker filters from Room EQ Wizard.")
    Map<Integer, Path> filters = new LinkedHashMap<>();

    /** Returns the ceiling that {@code --ceiling} gives, in dBFS, or else {@code otherwise}. */
    public double ceiling(double otherwise) {
        return ceiling == null ? otherwise : UsageException.within("--ceiling", ceiling, Room.CEILING);
    }

    /** Returns a room with {@code --ceiling}, {@code --dead}, {@code --high-pass} and {@code --eq} applied. */
    public Room applyTo(Room room) throws BadInputException {
        Set<Integer> buses = new HashSet<>(room.dead());
        dead.forEach(output -> buses.addAll(busesOn(room, "--dead", output)));
        Room tuned = highPass ? Calibrations.withHighPassesOn(room) : room;
        for (Map.Entry<Integer, Path> list : filters.entrySet()) {
            tuned = Calibrations.fromFilters(tuned, busesOn(room, "--eq", list.getKey()), list.getValue());
        }
        return tuned.withDead(buses).withCeiling(ceiling(room.ceilingDb()));
    }

    private static List<Integer> busesOn(Room room, String flag, int output) {
        List<Integer> found = room.routing().buses(output - 1);
        if (found.isEmpty()) {
            throw new UsageException(flag + ": " + room.layout().name() + " has no speaker on output " + output);
        }
        return found;
    }

    /** Returns true if the user chose a room or a layout, or how to read or route one. */
    public boolean isGiven() {
        return namesRoom() || !requestOf(RoomRequest.DEFAULT.layout()).equals(RoomRequest.DEFAULT);
    }

    /** Returns true if the user gave {@code --room} or {@code --layout}. */
    public boolean namesRoom() {
        return layout != null || stored != null;
    }

    /** Returns true if the user gave any of the flags that {@link #applyTo} applies. */
    public boolean changesRoom() {
        return ceiling != null || !dead.isEmpty() || highPass || !filters.isEmpty();
    }

    /** Returns the request for what {@code --room} or {@code --layout} names, or for the default layout. */
    public RoomRequest request() throws BadInputException {
        if (stored == null) {
            return requestOf(Objects.requireNonNullElse(layout, RoomRequest.DEFAULT.layout()));
        } else if (layout != null) {
            throw new UsageException("give --room or --layout, not both");
        }
        return requestOf(new RoomStore(Settings.usualFolder())
                .find(stored)
                .toAbsolutePath()
                .toString());
    }

    /** Reads the room that the flags describe. Only a room file brings a bass management and a device. */
    public RoomProfile load(RoomRequest request) throws BadInputException {
        RoomProfile read = Loader.profile(request);
        return read.with(applyTo(read.room()));
    }

    /** Returns the request for a built-in layout, layout file or project, which takes the place of {@code --layout}. */
    public RoomRequest requestOf(String name) {
        if (firstChannel != null) {
            UsageException.within("--first-channel", firstChannel, 0, 1);
        }
        return new RoomRequest(name, new ConventionOverrides(azimuth, angles, firstChannel), routing, remap);
    }
}

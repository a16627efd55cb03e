package cupola.workspace.room;

import cupola.format.layout.CalibrationTable;
import cupola.format.layout.ConventionOverrides;
import cupola.format.layout.LayoutReader;
import cupola.format.layout.LayoutWriter;
import cupola.format.layout.RemapTable;
import cupola.layout.Calibration;
import cupola.layout.Conventions;
import cupola.layout.Layout;
import cupola.layout.Remap;
import cupola.layout.Ring;
import cupola.layout.Routing;
import cupola.layout.Speaker;
import cupola.mix.BassMode;
import cupola.mix.Decibels;
import cupola.mix.Lists;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Range;
import cupola.pan.Panners;
import cupola.pan.WfsArray;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.SourceKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An opened speaker layout, with its routing from buses to device outputs and its calibration. It is immutable, and
 * also records which of the user's changes are not yet saved. The methods that take a file use the disk, so call them
 * from a background thread.
 *
 * @param calibration the present calibration of each bus; it is kept apart from the layout so that it can change
 *     without the render plan being rebuilt
 * @param savedCalibration the calibration as the room's file has it; empty if the layout was edited and is in no file
 * @param rewired whether the routing was edited and not yet saved
 * @param dead the buses whose speakers the user has marked as dead, so that their neighbours play their share
 * @param ceilingDb the level that no output passes
 */
public record Room(
        RoomRequest request,
        Layout layout,
        Routing routing,
        List<Calibration> calibration,
        List<Calibration> savedCalibration,
        boolean rewired,
        List<Warning> warnings,
        Set<Integer> dead,
        double ceilingDb) {
    /** The level in dBFS that no output passes. */
    public static final Range CEILING = new Range("dB", -60, 0, 0);

    public Room {
        dead = Set.copyOf(dead);
        ceilingDb = CEILING.clamp(ceilingDb);
    }

    private Room(
            RoomRequest request,
            Layout layout,
            Routing routing,
            List<Calibration> calibration,
            List<Calibration> savedCalibration,
            boolean rewired,
            List<Warning> warnings) {
        this(request, layout, routing, calibration, savedCalibration, rewired, warnings, Set.of(), 0);
    }

    /** Returns a copy in which these buses are marked as dead. */
    public Room withDead(Set<Integer> buses) {
        return new Room(request, layout, routing, calibration, savedCalibration, rewired, warnings, buses, ceilingDb);
    }

    public Room withCeiling(double decibels) {
        return new Room(request, layout, routing, calibration, savedCalibration, rewired, warnings, dead, decibels);
    }

    /** Reads a built-in layout or a layout file, and routes it as the request asks. It does not open projects. */
    public static Room load(RoomRequest request) throws BadInputException {
        Path file = request.file();
        if (file != null && !Files.exists(file)) {
            throw new BadInputException(
                    file, "no such file, and not a built-in layout (" + String.join(", ", LayoutReader.BUILT_IN) + ")");
        }
        Warnings warnings = new Warnings(request.layout());
        Layout layout = file != null
                ? LayoutReader.read(file, request.overrides(), warnings)
                : LayoutReader.builtIn(request.layout().toLowerCase(Locale.ROOT), request.overrides(), warnings);
        return of(request, layout, new Routing(List.of(), 1), warnings.list()).remapped(request.remap());
    }

    /** Returns a room that has just been read, and so has no unsaved changes. */
    public static Room of(RoomRequest request, Layout layout, Routing routing, List<Warning> warnings) {
        return new Room(request, layout, routing, calibrationOf(layout), calibrationOf(layout), false, warnings);
    }

    /** Returns a copy that is routed by a remap file or, if that is null, by the layout's own channel numbers. */
    public Room remapped(@Nullable Path table) throws BadInputException {
        Warnings found = new Warnings(table == null ? request.layout() : table.toString());
        Routing changed =
                Routing.of(layout, request.routing(), table == null ? null : RemapTable.read(table, found), found);
        Limits.check(found.file(), "outputs", changed.width(), Limits.OUTPUTS);
        return withRouting(request.withRemap(table), changed, false, found);
    }

    /** Returns a copy with left and right exchanged, as if the layout's file had meant the other sign of azimuth. */
    public Room mirrored() {
        return new Room(
                request.withAzimuth(layout.conventions().azimuth().opposite()),
                layout.mirrored(),
                routing,
                calibration,
                savedCalibration,
                rewired,
                warnings);
    }

    /** Returns the room as it is once saved in a project: the project is its file, and nothing is unsaved. */
    public Room savedInProject(Path project) {
        return new Room(
                RoomRequest.of(project.toAbsolutePath().toString()),
                layout,
                routing,
                calibration,
                calibration,
                false,
                warnings);
    }

    /** Returns a copy that has the same values but counts none of them as unsaved. */
    public Room withoutChanges() {
        return new Room(request, layout, routing, calibration, calibration, false, warnings);
    }

    /** Returns the layout with the present calibration written into its speakers. */
    public Layout calibrated() {
        return layout.withBuses(IntStream.range(0, layout.busCount())
                .mapToObj(bus -> layout.bus(bus).with(calibration.get(bus)))
                .toList());
    }

    /**
     * Returns the layout as the layout editor shows it: calibrated, and with each speaker's channel set to the output
     * that it is really routed to.
     */
    public Layout editable() {
        List<Speaker> buses = calibrated().buses();
        return layout.withBuses(IntStream.range(0, buses.size())
                .mapToObj(bus -> buses.get(bus)
                        .withNameAndChannel(
                                buses.get(bus).name(),
                                routing.firstOutput(bus, buses.get(bus).channel())))
                .toList());
    }

    /**
     * Returns the room for an edited version of {@link #editable}. The routing is kept if the speakers' channels are
     * unchanged. Otherwise each speaker is routed to its own channel.
     */
    public Room edited(Layout changed) {
        Layout own = new Layout(
                changed.name(),
                changed.speakers(),
                changed.subwoofers(),
                changed.directOuts(),
                Conventions.NATIVE,
                changed.notes());
        Warnings found = new Warnings(changed.name());
        boolean sameOutputs = own.speakers().size() == layout.speakers().size()
                && own.buses().stream()
                        .map(Speaker::channel)
                        .toList()
                        .equals(editable().buses().stream()
                                .map(Speaker::channel)
                                .toList());
        Routing byChannel = Routing.of(own, Routing.Mode.CHANNEL, null, found);
        Routing routed = sameOutputs ? routing : byChannel;
        return new Room(
                RoomRequest.of(request.layout()),
                own,
                routed,
                calibrationOf(own),
                List.of(),
                !Set.copyOf(routed.routes()).equals(Set.copyOf(byChannel.routes())),
                found.list());
    }

    /** Returns true if the calibration differs from the one in the room's file. */
    public boolean isRecalibrated() {
        return !calibration.equals(savedCalibration);
    }

    /** Returns a phrase for the user that names the changes which are in no file yet, or an empty string. */
    public String unsaved() {
        List<String> changes = new ArrayList<>();
        if (savedCalibration.isEmpty()) {
            changes.add("the edited layout");
        } else if (isRecalibrated()) {
            changes.add("the calibration");
        }
        if (rewired) {
            changes.add("the edited routing");
        }
        return String.join(" and ", changes);
    }

    /**
     * Returns a copy with one bus's calibration changed. A bus that does not exist is ignored, because the layout may
     * have just changed.
     */
    public Room withCalibration(int bus, UnaryOperator<Calibration> change) {
        return withCalibration(Lists.changed(calibration, bus, change));
    }

    public Room withCalibration(List<Calibration> all) {
        return new Room(
                request, layout, routing, List.copyOf(all), savedCalibration, rewired, warnings, dead, ceilingDb);
    }

    /** Reads a calibration CSV file, and returns a copy with its values. */
    public Room importing(Path table) throws BadInputException {
        Warnings found = new Warnings(table.toString());
        Layout changed = CalibrationTable.apply(table, calibrated(), routing, found);
        return new Room(
                request,
                layout,
                routing,
                calibrationOf(changed),
                savedCalibration,
                rewired,
                Stream.concat(warnings.stream(), found.list().stream())
                        .distinct()
                        .toList());
    }

    /**
     * Returns a copy whose calibration delays and attenuates each speaker, so that its sound reaches the centre at the
     * same time and level as that of the farthest speaker.
     */
    public Room alignedByDistance() {
        double farthest = layout.buses().stream()
                .mapToDouble(speaker -> speaker.position().length())
                .max()
                .orElse(0);
        return withCalibration(IntStream.range(0, layout.busCount())
                .mapToObj(bus -> {
                    double metres = layout.bus(bus).position().length();
                    return metres < 1e-6
                            ? calibration.get(bus)
                            : calibration
                                    .get(bus)
                                    .withGainAndDelay(
                                            Math.rint(100 * Decibels.of(metres / farthest)) / 100,
                                            Math.rint(1e6 * (farthest - metres) / WfsArray.SPEED_OF_SOUND) / 1000);
                })
                .toList());
    }

    /** Returns a copy with a routing that the user has edited, which counts as unsaved. */
    public Room withRoutes(List<Routing.Route> routes) {
        Warnings found = new Warnings("the routing table");
        return withRouting(request, Routing.of(layout, null, remapOf(routes), found), true, found);
    }

    /**
     * Returns a copy with one bus routed to other outputs, counted from 0. A bus that does not exist is ignored,
     * because the layout may have just changed.
     */
    public Room withOutputs(int bus, List<Integer> outputs) {
        return bus >= layout.busCount()
                ? this
                : withRoutes(Stream.concat(
                                routing.routes().stream().filter(route -> route.bus() != bus),
                                outputs.stream().map(output -> new Routing.Route(bus, output)))
                        .toList());
    }

    /** Saves the routing as a remap file, and returns a room that refers to that file. */
    public Room saveRemap(Path file) throws BadInputException {
        RemapTable.write(remapOf(routing.routes()), file);
        return new Room(request.withRemap(file), layout, routing, calibration, savedCalibration, false, warnings);
    }

    /** Saves the layout with its calibration, and returns the room read back from that file, routed as this one is. */
    public Room saveLayout(Path file) throws BadInputException {
        LayoutWriter.write(calibrated(), file);
        Room saved =
                load(new RoomRequest(file.toString(), ConventionOverrides.NONE, request.routing(), request.remap()));
        return saved.routing().routes().equals(routing.routes()) ? saved : saved.withRoutes(routing.routes());
    }

    /** Returns warnings about what this room cannot play of a scene and its mix, such as an LFE with no subwoofer. */
    public List<Warning> shortcomings(Scene scene, Mix mix) {
        Warnings found = new Warnings(request.layout());
        if (layout.subwoofers().isEmpty()
                && !mix.isOn(Parameter.LFE_TO_MAINS)
                && scene.sources().stream().anyMatch(source -> source.kind() == SourceKind.LFE)) {
            found.add(
                    "lfe-dropped",
                    "there is no subwoofer, so the LFE is silent; LFE to mains (--lfe-to-mains) "
                            + "spreads it over the speakers");
        }
        if (layout.subwoofers().isEmpty() && mix.bassMode() != BassMode.OFF) {
            found.add("bass-no-sub", "there is no subwoofer, so bass management does nothing");
        }
        if (IntStream.range(0, scene.sources().size())
                        .anyMatch(i ->
                                Panners.isWaveField(mix.pannerId(mix.strip(i).panSettings())))
                && Ring.of(layout).getFirst().buses().size() < layout.speakers().size()) {
            found.add("wfs-one-ring", "wave field synthesis plays only the ring that is nearest the horizon");
        }
        boolean solo = calibration.stream().anyMatch(Calibration::solo);
        List<String> silenced = IntStream.range(0, layout.busCount())
                .filter(bus -> calibration.get(bus).muted()
                        || (solo && !calibration.get(bus).solo()))
                .mapToObj(routing::label)
                .toList();
        if (!silenced.isEmpty()) {
            found.add("speakers-muted", "speaker mute or solo silences the outputs " + Words.some(silenced));
        }
        return found.list();
    }

    /** Returns a copy with another routing, whose warnings replace those about the old routing. */
    private Room withRouting(RoomRequest asked, Routing changed, boolean edited, Warnings found) {
        Stream<Warning> kept =
                warnings.stream().filter(one -> !one.code().matches("remap-.*|output-summed|layout-channel-repeated"));
        return new Room(
                asked,
                layout,
                changed,
                calibration,
                savedCalibration,
                edited,
                Stream.concat(kept, found.list().stream()).toList());
    }

    private Remap remapOf(List<Routing.Route> routes) {
        return new Remap(
                "",
                routes.stream()
                        .sorted(Comparator.comparingInt(Routing.Route::bus))
                        .map(route -> new Remap.Row(Routing.busNumber(layout, route.bus()), route.output()))
                        .toList());
    }

    private static List<Calibration> calibrationOf(Layout layout) {
        return layout.buses().stream().map(Speaker::calibration).toList();
    }
}

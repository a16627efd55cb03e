package cupola.workspace.store;

import cupola.device.DeviceRequest;
import cupola.format.StagedFile;
import cupola.format.text.JsonBinder;
import cupola.format.text.JsonInput;
import cupola.format.text.JsonOutput;
import cupola.format.text.Located;
import cupola.format.text.TextInput;
import cupola.layout.Conventions;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.store.SettingsJson.AzimuthJson;
import cupola.workspace.store.SettingsJson.DeviceJson;
import cupola.workspace.store.SettingsJson.NetworkJson;
import cupola.workspace.store.SettingsJson.NodeJson;
import cupola.workspace.store.SettingsJson.OscJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Holds what the window remembers between runs: the last piece and room, the device, the OSC ports and its own
 * arrangement. Each change is written to {@code settings.json} at once. Commands without a window do not use it. Any
 * thread may call it.
 */
public final class Settings {

    private static final int RECENT = 12;

    private final Path folder;
    private final Path file;
    private final StoredPaths paths;
    private final List<Path> recent = new ArrayList<>();
    private final Map<String, Conventions.Azimuth> sides = new TreeMap<>();
    private final Map<NetSettings.Protocol, String> nodeAddresses = new EnumMap<>(NetSettings.Protocol.class);
    private final Map<String, Integer> assignments = new TreeMap<>();
    private final Map<String, Double> arrangement = new TreeMap<>();
    private @Nullable PieceRequest piece;
    private RoomRequest room = RoomRequest.DEFAULT;
    private @Nullable String roomName;
    private DeviceRequest device = DeviceRequest.AUTOMATIC;
    private RemoteSettings remote = RemoteSettings.DEFAULT;
    private MonitorMode monitor = MonitorMode.SPEAKERS;
    private @Nullable Path hrtf;
    private int phones = -1;
    private int scalePercent;
    private boolean writable = true;
    private List<Warning> warnings = List.of();

    /**
     * Reads the settings in a folder. A file that cannot be read gives a warning and is never overwritten; whatever was
     * not read from it has its default.
     */
    public Settings(Path folder) {
        this.folder = folder;
        file = folder.resolve("settings.json");
        paths = new StoredPaths(folder, false);
        try {
            if (Files.exists(file)) {
                TextInput text = TextInput.small(file, new Warnings(file.toString()));
                read(JsonBinder.bind(JsonInput.read(text), SettingsJson.class));
            }
        } catch (BadInputException fault) {
            writable = false;
            warnings = List.of(new Warning(
                    "settings-unreadable",
                    fault.getMessage() + "; settings are not saved until it is mended or removed"));
        }
    }

    /** Returns the folder that CUPOLA_HOME names, or else the platform's usual one for settings. */
    public static Path usualFolder() {
        return variable("CUPOLA_HOME", platformFolder());
    }

    private static Path platformFolder() {
        String system = System.getProperty("os.name");
        Path home = variable("HOME", Path.of(System.getProperty("user.home")));
        if (system.startsWith("Windows")) {
            return variable("APPDATA", home).resolve("Cupola");
        }
        if (system.startsWith("Mac")) {
            return home.resolve("Library/Application Support/Cupola");
        }
        return variable("XDG_CONFIG_HOME", home.resolve(".config")).resolve("cupola");
    }

    public Path folder() {
        return folder;
    }

    public synchronized List<Warning> warnings() {
        return warnings;
    }

    /** Returns the files that were opened lately, the latest first. */
    public synchronized List<Path> recent() {
        return List.copyOf(recent);
    }

    /** Returns the piece that was open last, or null on a first run. */
    public synchronized @Nullable PieceRequest piece() {
        return piece;
    }

    /** Returns the layout that was opened last. */
    public synchronized RoomRequest room() {
        return room;
    }

    /**
     * Returns the name of the stored room in use, or empty for none. It is null in settings from before named rooms.
     */
    public synchronized @Nullable String roomName() {
        return roomName;
    }

    public synchronized void rememberRoom(String name) {
        if (!name.equals(roomName)) {
            roomName = name;
            save();
        }
    }

    public synchronized DeviceRequest device() {
        return device;
    }

    public synchronized RemoteSettings remote() {
        return remote;
    }

    public synchronized MonitorMode monitor() {
        return monitor;
    }

    /** Returns the SOFA file for binaural monitoring, or null for the built-in head. */
    public synchronized @Nullable Path hrtf() {
        return hrtf;
    }

    /** Returns the first headphone output, counted from 0, or -1 if there is none. */
    public synchronized int phones() {
        return phones;
    }

    /** Returns the size of the interface in per cent; 0 leaves it to the system. */
    public synchronized int scalePercent() {
        return scalePercent;
    }

    /** Adds the side of azimuth that the user last chose for this layout, unless the request states one. */
    public synchronized RoomRequest asLastRead(RoomRequest request) {
        Conventions.Azimuth side = sides.get(keyOf(request));
        return side == null || request.overrides().azimuth() != null ? request : request.withAzimuth(side);
    }

    public synchronized void remember(PieceRequest opened) {
        piece = opened;
        addRecentAndSave(opened.files().size() == 1 ? opened.file() : null);
    }

    public synchronized void remember(RoomRequest opened) {
        room = opened;
        if (opened.overrides().azimuth() != null) {
            sides.put(keyOf(opened), opened.overrides().azimuth());
        }
        addRecentAndSave(opened.file());
    }

    public synchronized void remember(DeviceRequest chosen, MonitorMode carried, int phonesOutput) {
        phones = phonesOutput;
        device = chosen;
        monitor = carried;
        save();
    }

    public synchronized void remember(RemoteSettings chosen) {
        remote = chosen;
        save();
    }

    /** Returns the address that was last typed for a protocol. The settings never switch the network on. */
    public synchronized String nodeAddress(NetSettings.Protocol protocol) {
        return nodeAddresses.getOrDefault(protocol, "");
    }

    /** Returns the first output of each node, counted from 0, by the node's address. */
    public synchronized Map<String, Integer> assignments() {
        return Map.copyOf(assignments);
    }

    public synchronized void remember(NetSettings net, Map<String, Integer> assigned) {
        nodeAddresses.put(net.protocol(), net.address());
        assignments.putAll(assigned);
        save();
    }

    /** Returns the window's size, dividers and open tabs, under names that the window chooses. */
    public synchronized Map<String, Double> arrangement() {
        return Map.copyOf(arrangement);
    }

    public synchronized void rememberArrangement(Map<String, Double> numbers) {
        arrangement.putAll(numbers);
        save();
    }

    /** Forgets the arrangement's numbers whose names begin with a prefix. */
    public synchronized void forgetArrangement(String prefix) {
        arrangement.keySet().removeIf(name -> name.startsWith(prefix));
        save();
    }

    public synchronized void rememberHead(@Nullable Path sofa) {
        hrtf = sofa;
        save();
    }

    public synchronized void rememberScale(int percent) {
        scalePercent = percent;
        save();
    }

    private void addRecentAndSave(@Nullable Path opened) {
        if (opened != null) {
            Path whole = opened.toAbsolutePath().normalize();
            recent.remove(whole);
            recent.addFirst(whole);
            recent.subList(Math.min(RECENT, recent.size()), recent.size()).clear();
        }
        save();
    }

    private void read(SettingsJson json) throws BadInputException {
        if (json.version().number() > SettingsJson.VERSION) {
            throw new BadInputException(file, "written by a newer Cupola");
        }
        for (Located<String> one : json.recent()) {
            recent.add(paths.read(one));
        }
        for (Located<AzimuthJson> one : json.azimuths()) {
            AzimuthJson side = one.get();
            sides.put(side.layout(), Objects.requireNonNullElse(side.positive(), Conventions.Azimuth.LEFT));
        }
        piece = json.scene() == null ? null : PieceRequestJson.read(json.scene(), paths);
        room = json.layout() == null ? room : RoomRequestJson.read(json.layout(), paths);
        roomName = json.room() == null ? null : json.room().source().verbatim();
        monitor = json.monitor() == null ? monitor : json.monitor().get();
        scalePercent = json.scalePercent() == null ? 0 : json.scalePercent().integer(0, 400);
        hrtf = paths.readNullable(json.hrtf());
        phones = json.phones() == null ? -1 : json.phones().integer(1, Limits.OUTPUTS - 1) - 1;
        for (Located<NetworkJson> one : json.networks()) {
            NetworkJson network = one.get();
            nodeAddresses.put(
                    Objects.requireNonNullElse(network.protocol(), NetSettings.Protocol.OFF), network.address());
        }
        for (Located<NodeJson> one : json.nodes()) {
            NodeJson node = one.get();
            assignments.put(node.address(), node.output().integer(1, Limits.OUTPUTS) - 1);
        }
        if (json.window() != null) {
            for (Map.Entry<String, Located<Double>> number : json.window().entrySet()) {
                arrangement.put(number.getKey(), number.getValue().number());
            }
        }
        device = json.device() == null ? device : json.device().get().toRequest(file);
        remote = json.osc() == null ? remote : json.osc().get().toSettings();
    }

    private SettingsJson toJson() {
        Map<String, Located<Double>> window = new TreeMap<>();
        arrangement.forEach((name, number) -> window.put(name, Located.of(number)));
        return new SettingsJson(
                Located.of(SettingsJson.VERSION),
                recent.stream().map(paths::write).toList(),
                entries(sides, AzimuthJson::new),
                piece == null ? null : PieceRequestJson.of(piece, paths),
                RoomRequestJson.of(room, paths),
                Located.ofNullable(roomName),
                Located.of(monitor),
                paths.writeNullable(hrtf),
                phones < 0 ? null : Located.of(phones + 1),
                Located.of(scalePercent),
                window,
                entries(nodeAddresses, NetworkJson::new),
                entries(assignments, (address, first) -> new NodeJson(address, Located.of(first + 1))),
                Located.of(DeviceJson.of(device)),
                Located.of(OscJson.of(remote)));
    }

    private static <K, V, J> List<Located<J>> entries(Map<K, V> map, BiFunction<K, V, J> toJson) {
        return map.entrySet().stream()
                .map(entry -> Located.of(toJson.apply(entry.getKey(), entry.getValue())))
                .toList();
    }

    private void save() {
        if (!writable) {
            return;
        }
        try {
            Files.createDirectories(folder);
            StagedFile.write(file, JsonOutput.write(toJson()));
            warnings = List.of();
        } catch (IOException fault) {
            warnings = List.of(new Warning(
                    "settings-unsaved",
                    BadInputException.of(file, fault).getMessage() + "; the settings were not saved"));
        }
    }

    private String keyOf(RoomRequest request) {
        Path layout = request.file();
        return layout == null ? request.layout().toLowerCase(Locale.ROOT) : paths.text(layout);
    }

    private static Path variable(String name, Path otherwise) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? otherwise : Path.of(value);
    }
}

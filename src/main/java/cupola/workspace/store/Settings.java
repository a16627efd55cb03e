package cupola.workspace.store;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.format.StagedFile;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonInput;
import cupola.format.text.JsonOutput;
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
import org.jspecify.annotations.Nullable;

/** What the window remembers between runs. Each change is saved at once. Any thread. */
public final class Settings {
    private static final int VERSION = 1;
    private static final int RECENT = 12;

    private final Path folder;
    private final Path file;
    private final RequestJson requests;
    private final List<Path> recent = new ArrayList<>();
    private final Map<String, Conventions.Azimuth> sides = new TreeMap<>();
    private final Map<NetSettings.Protocol, String> nodeAddresses = new EnumMap<>(NetSettings.Protocol.class);
    private final Map<String, Integer> assignments = new TreeMap<>();
    private final Map<String, Double> arrangement = new TreeMap<>();
    private @Nullable PieceRequest piece;
    private RoomRequest room = RoomRequest.DEFAULT;
    private DeviceRequest device = DeviceRequest.AUTOMATIC;
    private RemoteSettings remote = RemoteSettings.DEFAULT;
    private MonitorMode monitor = MonitorMode.SPEAKERS;
    private @Nullable Path hrtf;
    private int phones = -1;
    private int scalePercent;
    private boolean writable = true;
    private List<Warning> warnings = List.of();

    /** A file that cannot be read is left alone, and the defaults are used with a warning. */
    public Settings(Path folder) {
        this.folder = folder;
        file = folder.resolve("settings.json");
        requests = new RequestJson(folder, false);
        try {
            if (Files.exists(file)) {
                read(JsonInput.read(TextInput.small(file, new Warnings(file.toString()))));
            }
        } catch (BadInputException fault) {
            writable = false;
            warnings = List.of(new Warning(
                    "settings-unreadable",
                    fault.getMessage() + "; settings are not saved until it is mended or removed"));
        }
    }

    /** The platform's usual folder, or CUPOLA_HOME. */
    public static Path usualFolder() {
        String system = System.getProperty("os.name");
        Path home = variable("HOME", Path.of(System.getProperty("user.home")));
        return variable(
                "CUPOLA_HOME",
                system.startsWith("Windows")
                        ? variable("APPDATA", home).resolve("Cupola")
                        : system.startsWith("Mac")
                                ? home.resolve("Library/Application Support/Cupola")
                                : variable("XDG_CONFIG_HOME", home.resolve(".config"))
                                        .resolve("cupola"));
    }

    public Path folder() {
        return folder;
    }

    public synchronized List<Warning> warnings() {
        return warnings;
    }

    /** The latest first. */
    public synchronized List<Path> recent() {
        return List.copyOf(recent);
    }

    /** The last scene, or null on a first run. */
    public synchronized @Nullable PieceRequest piece() {
        return piece;
    }

    public synchronized RoomRequest room() {
        return room;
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

    /** Null for the built-in head. */
    public synchronized @Nullable Path hrtf() {
        return hrtf;
    }

    /** The first headphone output, from 0, or -1. */
    public synchronized int phones() {
        return phones;
    }

    /** The size of the interface; 0 leaves it to the system. */
    public synchronized int scalePercent() {
        return scalePercent;
    }

    /** The request with the side of azimuth that the user last chose for its file, unless it states one. */
    public synchronized RoomRequest asLastRead(RoomRequest request) {
        Conventions.Azimuth side = sides.get(keyOf(request));
        return side == null || request.overrides().azimuth() != null ? request : request.withAzimuth(side);
    }

    public synchronized void remember(PieceRequest opened) {
        piece = opened;
        used(opened.files().size() == 1 ? opened.file() : null);
    }

    public synchronized void remember(RoomRequest opened) {
        room = opened;
        if (opened.overrides().azimuth() != null) {
            sides.put(keyOf(opened), opened.overrides().azimuth());
        }
        used(opened.file());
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

    /** What was last typed for a protocol. The network itself is never switched on by the settings. */
    public synchronized String nodeAddress(NetSettings.Protocol protocol) {
        return nodeAddresses.getOrDefault(protocol, "");
    }

    /** The first output of each node, from 0. */
    public synchronized Map<String, Integer> assignments() {
        return Map.copyOf(assignments);
    }

    public synchronized void remember(NetSettings net, Map<String, Integer> assigned) {
        nodeAddresses.put(net.protocol(), net.address());
        assignments.putAll(assigned);
        save();
    }

    /** The window's own numbers. */
    public synchronized Map<String, Double> arrangement() {
        return Map.copyOf(arrangement);
    }

    public synchronized void rememberArrangement(Map<String, Double> numbers) {
        arrangement.putAll(numbers);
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

    private void used(@Nullable Path opened) {
        if (opened != null) {
            Path whole = opened.toAbsolutePath().normalize();
            recent.remove(whole);
            recent.addFirst(whole);
            recent.subList(Math.min(RECENT, recent.size()), recent.size()).clear();
        }
        save();
    }

    private void read(DocumentValue json) throws BadInputException {
        if (json.get("version").number() > VERSION) {
            throw new BadInputException(file, "written by a newer Cupola");
        }
        for (DocumentValue one : json.items("recent")) {
            recent.add(requests.path(one));
        }
        for (DocumentValue one : json.items("azimuths")) {
            sides.put(
                    one.verbatim("layout"),
                    Objects.requireNonNullElse(
                            one.constant("positive", Conventions.Azimuth.class), Conventions.Azimuth.LEFT));
        }
        piece = json.has("scene") ? requests.piece(json.get("scene")) : null;
        room = json.has("layout") ? requests.room(json.get("layout")) : room;
        monitor = Objects.requireNonNullElse(json.constant("monitor", MonitorMode.class), monitor);
        scalePercent = json.has("scalePercent") ? json.get("scalePercent").integer(0, 400) : 0;
        hrtf = json.has("hrtf") ? requests.path(json.get("hrtf")) : null;
        phones = json.has("phones") ? json.get("phones").integer(1, Limits.OUTPUTS - 1) - 1 : -1;
        for (DocumentValue one : json.items("networks")) {
            nodeAddresses.put(
                    Objects.requireNonNullElse(
                            one.constant("protocol", NetSettings.Protocol.class), NetSettings.Protocol.OFF),
                    one.text("address"));
        }
        for (DocumentValue one : json.items("nodes")) {
            assignments.put(one.text("address"), one.get("output").integer(1, Limits.OUTPUTS) - 1);
        }
        for (DocumentValue one : json.has("window") ? json.get("window").children() : List.<DocumentValue>of()) {
            arrangement.put(one.name(), one.number());
        }
        DocumentValue sound = json.find("device");
        if (sound != null) {
            double rate = sound.number("sampleRate", 0);
            device = new DeviceRequest(
                    sound.constant("backend", Backend.class),
                    sound.verbatim("name"),
                    rate == 0 ? 0 : Limits.sampleRate(file, rate),
                    sound.get("bufferSize").integer(Limits.MIN_BUFFER, Limits.MAX_BUFFER),
                    sound.flag("connect"));
        }
        DocumentValue osc = json.find("osc");
        if (osc != null) {
            remote = new RemoteSettings(
                    osc.get("bind").text(),
                    port(osc, "port"),
                    port(osc, "admPort"),
                    port(osc, "admReplyPort"),
                    port(osc, "spatGrisPort"),
                    osc.text("admSend"));
        }
    }

    private void save() {
        if (!writable) {
            return;
        }
        Map<String, Object> json = JsonOutput.object(
                "version",
                VERSION,
                "recent",
                recent.stream().map(requests::text).toList(),
                "azimuths",
                sides.entrySet().stream()
                        .map(side -> JsonOutput.object("layout", side.getKey(), "positive", side.getValue()))
                        .toList(),
                "scene",
                piece == null ? null : requests.of(piece),
                "layout",
                requests.of(room),
                "monitor",
                monitor,
                "hrtf",
                hrtf == null ? null : requests.text(hrtf),
                "phones",
                phones < 0 ? null : phones + 1,
                "scalePercent",
                scalePercent,
                "window",
                arrangement,
                "networks",
                nodeAddresses.entrySet().stream()
                        .map(one -> JsonOutput.object("protocol", one.getKey(), "address", one.getValue()))
                        .toList(),
                "nodes",
                assignments.entrySet().stream()
                        .map(one -> JsonOutput.object("address", one.getKey(), "output", one.getValue() + 1))
                        .toList(),
                "device",
                JsonOutput.object(
                        "backend",
                        device.backend(),
                        "name",
                        device.name(),
                        "sampleRate",
                        device.sampleRate(),
                        "bufferSize",
                        device.bufferSize(),
                        "connect",
                        device.connect()),
                "osc",
                JsonOutput.object(
                        "bind",
                        remote.bind(),
                        "port",
                        remote.controlPort(),
                        "admPort",
                        remote.admPort(),
                        "admReplyPort",
                        remote.admReplyPort(),
                        "spatGrisPort",
                        remote.spatGrisPort(),
                        "admSend",
                        remote.admSend()));
        write(json);
    }

    private void write(Map<String, Object> json) {
        try {
            Files.createDirectories(folder);
            StagedFile.write(file, JsonOutput.write(json));
            warnings = List.of();
        } catch (IOException fault) {
            warnings = List.of(new Warning(
                    "settings-unsaved",
                    BadInputException.of(file, fault).getMessage() + "; the settings were not saved"));
        }
    }

    private String keyOf(RoomRequest request) {
        Path layout = request.file();
        return layout == null ? request.layout().toLowerCase(Locale.ROOT) : requests.text(layout);
    }

    private static int port(DocumentValue osc, String name) throws BadInputException {
        return osc.get(name).integer(0, RemoteSettings.MAX_PORT);
    }

    private static Path variable(String name, Path otherwise) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? otherwise : Path.of(value);
    }
}

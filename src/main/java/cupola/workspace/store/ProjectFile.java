package cupola.workspace.store;

import cupola.format.FileKind;
import cupola.format.StagedFile;
import cupola.format.layout.LayoutReader;
import cupola.format.layout.LayoutWriter;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonInput;
import cupola.format.text.JsonOutput;
import cupola.format.text.TextInput;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.Cue;
import cupola.mix.Mix;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code .cupola} file that has been parsed. docs/formats.md describes it. */
public final class ProjectFile {
    public static final String EXTENSION = ".cupola";
    private static final int VERSION = 1;

    private final Path file;
    private final Warnings warnings;
    private final RequestJson paths;
    private final DocumentValue json;
    private final EditsJson edits = new EditsJson();

    public ProjectFile(Path file) throws BadInputException {
        this.file = file;
        warnings = new Warnings(file.toString());
        paths = new RequestJson(folderOf(file), true);
        json = JsonInput.read(
                TextInput.scene(() -> Files.newInputStream(file), "", warnings), EditsJson.PATHS, edits::accept);
        DocumentValue version = json.get("cupolaProject");
        if (version.number() > VERSION) {
            throw new BadInputException(
                    file,
                    "this project is of version " + version.text()
                            + ", from a newer Cupola; this one "
                            + "reads version " + VERSION + " and has left the file alone");
        }
    }

    /** With the extension, unless it has it or that would name a file which the user was not asked about. */
    public static Path named(Path chosen) {
        Path whole = chosen.resolveSibling(Words.name(chosen) + EXTENSION);
        return Words.name(chosen).toLowerCase(Locale.ROOT).endsWith(EXTENSION) || Files.exists(whole) ? chosen : whole;
    }

    public static boolean isOne(PieceRequest request) throws BadInputException {
        return request.files().size() == 1 && FileKind.of(request.file()) == FileKind.PROJECT;
    }

    /** Its scene, or null if it has none. */
    public @Nullable PieceRequest scene() throws BadInputException {
        return json.has("scene") ? paths.piece(json.get("scene")) : null;
    }

    /** For an autosave, the project that it stands for; else null. */
    public @Nullable Path original() throws BadInputException {
        return json.has("autosaveOf") ? paths.path(json.get("autosaveOf")) : null;
    }

    /** Returns the room that the project holds. A remap or a routing mode in the request replaces its routing. */
    Room room(RoomRequest request) throws BadInputException {
        Warnings found = new Warnings(request.layout());
        Layout layout = LayoutReader.embedded(json.get("layout"), request.overrides(), found);
        Room room = Room.of(request, layout, routing(layout), found.list());
        return request.remap() == null && request.routing() == null ? room : room.remapped(request.remap());
    }

    private Routing routing(Layout layout) throws BadInputException {
        int width = json.get("outputs").integer(1, Limits.OUTPUTS);
        List<Routing.Route> routes = new ArrayList<>();
        for (DocumentValue route : json.items("routing")) {
            routes.add(new Routing.Route(
                    route.get("speaker").integer(1, layout.busCount()) - 1,
                    route.get("output").integer(1, width) - 1));
        }
        return new Routing(routes, width);
    }

    public Piece piece() throws BadInputException {
        PieceRequest scene = scene();
        if (scene != null && ProjectFile.isOne(scene)) {
            throw new BadInputException(file, "its scene is itself a project");
        }
        return edited(
                scene == null
                        ? Piece.blank(Words.baseName(Objects.requireNonNullElse(original(), file)))
                        : Piece.load(scene));
    }

    /** Its scene's piece, with its edits made. */
    public Piece edited(Piece read) throws BadInputException {
        Piece piece = json.has("edits") ? read.with(edits.read(json.get("edits"), paths, file)) : read;
        Warnings lost = new Warnings(file.toString());
        piece.scene().sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(Stem::file)
                .distinct()
                .filter(stem -> !Files.exists(stem))
                .forEach(stem ->
                        lost.add("stem-missing", stem + " is missing; its source is silent until it is relinked"));
        return piece.warning(lost.list());
    }

    /** Reads all that it holds, for this piece, and gives the change that brings it into a set-up. */
    public UnaryOperator<Setup> opening(Piece piece) throws BadInputException {
        Room room = room(RoomRequest.of(file.toAbsolutePath().toString()));
        Mix mix = MixJson.read(json.get("mix"), piece.scene(), warnings);
        List<Rehearsal.MixSnapshot> snapshots = new ArrayList<>();
        for (DocumentValue snapshot : json.items("snapshots")) {
            snapshots.add(new Rehearsal.MixSnapshot(
                    snapshot.verbatim("name"), MixJson.read(snapshot, piece.scene(), warnings)));
        }
        List<Rehearsal.Marker> markers = new ArrayList<>();
        for (DocumentValue marker : json.items("markers")) {
            markers.add(new Rehearsal.Marker(
                    marker.verbatim("name"), Math.clamp(marker.get("time").number(), 0, Limits.SECONDS)));
        }
        Rehearsal rehearsal = new Rehearsal(
                        snapshots, json.number("crossFade", Rehearsal.CROSS_FADE.initial()), null, List.of(), cues(mix))
                .withMarkers(markers);
        DocumentValue loop = json.get("loop");
        Transport region = Transport.STOPPED
                .withLoop(loop.flag("on"))
                .withRegion(loop.number("start", 0), loop.number("end", Limits.SECONDS));
        Piece warned = piece.warning(warnings.list());
        return now -> now.opening(warned, false)
                .with(room)
                .with(now.mix().carriedOver(Scene.EMPTY, Scene.EMPTY).recalling(mix, 0))
                .with(rehearsal)
                .with(region.aimedAt(0, now.transport().seek() + 1, false));
    }

    public static void write(Setup setup, Path file) throws BadInputException {
        StagedFile.write(file, JsonOutput.write(json(setup, new RequestJson(folderOf(file), true))));
    }

    public static Map<String, Object> json(Setup setup, RequestJson paths) {
        PieceRequest scene = setup.piece().request();
        Rehearsal rehearsal = setup.rehearsal();
        Transport transport = setup.transport();
        Map<String, Object> json = JsonOutput.object(
                "cupolaProject",
                VERSION,
                "scene",
                scene == null ? null : paths.of(scene),
                "mix",
                MixJson.of(setup.mix(), setup.scene()),
                "snapshots",
                rehearsal.snapshots().stream()
                        .map(snapshot -> {
                            Map<String, Object> entry = JsonOutput.object("name", snapshot.name());
                            entry.putAll(MixJson.of(snapshot.mix(), setup.scene()));
                            return entry;
                        })
                        .toList(),
                "crossFade",
                rehearsal.crossFade(),
                "markers",
                rehearsal.markers().stream()
                        .map(marker -> JsonOutput.object("name", marker.name(), "time", marker.seconds()))
                        .toList(),
                "loop",
                JsonOutput.object(
                        "on",
                        transport.loop(),
                        "start",
                        transport.loopStart(),
                        "end",
                        transport.hasRegion() ? transport.loopEnd() : null),
                "cues",
                rehearsal.cues().stream()
                        .map(cue -> {
                            Map<String, Object> entry = JsonOutput.object(
                                    "name",
                                    cue.name(),
                                    "file",
                                    paths.text(cue.file()),
                                    "key",
                                    cue.key(),
                                    "group",
                                    cue.group() < 0 ? null : cue.group() + 1,
                                    "loop",
                                    cue.loop());
                            Stream.of(Cue.Setting.values())
                                    .forEach(setting -> entry.put(Words.of(setting), cue.get(setting)));
                            return entry;
                        })
                        .toList(),
                "layout",
                LayoutWriter.json(setup.room().calibrated()),
                "outputs",
                setup.room().routing().width(),
                "routing",
                setup.room().routing().routes().stream()
                        .map(route -> JsonOutput.object("speaker", route.bus() + 1, "output", route.output() + 1))
                        .toList());
        json.putAll(EditsJson.of(setup.piece().edits(), paths));
        return json;
    }

    private List<Cue> cues(Mix mix) throws BadInputException {
        Limits.check(file, "cues", json.items("cues").size(), Cue.MOST);
        List<Cue> cues = new ArrayList<>();
        for (DocumentValue entry : json.items("cues")) {
            Path sound = paths.path(entry.get("file"));
            Cue cue = Cue.of(sound, "")
                    .named(entry.verbatim("name"), entry.text("key"))
                    .playing(sound, entry.flag("loop"))
                    .inGroup(MixJson.group(entry, mix.groups().size()));
            for (Cue.Setting setting : Cue.Setting.values()) {
                cue = cue.with(
                        setting, entry.number(Words.of(setting), setting.range().initial()));
            }
            cues.add(cue);
        }
        return List.copyOf(cues);
    }

    /** Where the file really lies, so that a link to it finds its media too. */
    private static Path folderOf(Path file) throws BadInputException {
        try {
            return Objects.requireNonNull(
                    (Files.isSymbolicLink(file) ? file.toRealPath() : file.toAbsolutePath()).getParent());
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }
}

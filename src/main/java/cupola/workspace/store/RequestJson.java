package cupola.workspace.store;

import cupola.format.layout.ConventionOverrides;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonOutput;
import cupola.layout.Conventions;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.RoomRequest;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Requests as the settings and projects store them. */
public final class RequestJson {
    private final Path base;
    private final boolean relative;

    /** Paths are read from {@code base}, and written from it if {@code relative}. */
    public RequestJson(Path base, boolean relative) {
        this.base = base.toAbsolutePath().normalize();
        this.relative = relative;
    }

    Map<String, Object> of(PieceRequest piece) {
        return JsonOutput.object(
                "files",
                piece.files().stream().map(this::text).toList(),
                "audio",
                piece.audio() == null ? null : text(piece.audio()),
                "programme",
                piece.programme(),
                "complementary",
                piece.complementary(),
                "plain",
                piece.plain(),
                "format",
                piece.format().isEmpty() ? null : piece.format(),
                "relinked",
                new TreeMap<>(piece.relinked())
                        .entrySet().stream()
                                .map(link -> JsonOutput.object("id", link.getKey(), "file", text(link.getValue())))
                                .toList());
    }

    PieceRequest piece(DocumentValue json) throws BadInputException {
        List<Path> files = new ArrayList<>();
        for (DocumentValue file : json.items("files")) {
            files.add(path(file));
        }
        if (files.isEmpty()) {
            throw json.fault("the scene names no file");
        }
        Map<String, Path> relinked = new HashMap<>();
        for (DocumentValue link : json.items("relinked")) {
            relinked.put(link.text("id"), path(link.get("file")));
        }
        return new PieceRequest(
                List.copyOf(files),
                json.has("audio") ? path(json.get("audio")) : null,
                json.text("programme"),
                json.items("complementary").stream().map(DocumentValue::text).toList(),
                json.flag("plain"),
                json.text("format"),
                Map.copyOf(relinked));
    }

    Map<String, Object> of(RoomRequest room) {
        Path file = room.file();
        return JsonOutput.object(
                file == null ? "builtIn" : "file",
                file == null ? room.layout() : text(file),
                "azimuth",
                room.overrides().azimuth(),
                "angles",
                room.overrides().angles(),
                "firstChannel",
                room.overrides().firstChannel(),
                "routing",
                room.routing(),
                "remap",
                room.remap() == null ? null : text(room.remap()));
    }

    RoomRequest room(DocumentValue json) throws BadInputException {
        return new RoomRequest(
                json.has("file")
                        ? path(json.get("file")).toString()
                        : json.get("builtIn").text(),
                new ConventionOverrides(
                        json.constant("azimuth", Conventions.Azimuth.class),
                        json.constant("angles", Conventions.Angles.class),
                        json.has("firstChannel") ? json.get("firstChannel").integer(0, 1) : null),
                json.constant("routing", Routing.Mode.class),
                json.has("remap") ? path(json.get("remap")) : null);
    }

    String text(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        return relative && Objects.equals(whole.getRoot(), base.getRoot())
                ? "./" + base.relativize(whole).toString().replace(File.separatorChar, '/')
                : whole.toString();
    }

    Path path(DocumentValue json) throws BadInputException {
        try {
            return base.resolve(json.verbatim()).normalize();
        } catch (InvalidPathException fault) {
            throw json.fault(Words.quote(json.text()) + " is not a path");
        }
    }
}

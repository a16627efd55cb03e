package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.FileKind;
import cupola.format.StagedFile;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonBinder;
import cupola.format.text.JsonInput;
import cupola.format.text.JsonOutput;
import cupola.format.text.Located;
import cupola.format.text.TextInput;
import cupola.mix.Mix;
import cupola.mix.Transport;
import cupola.report.BadInputException;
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
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .cupola} file that has been parsed; docs/formats.md describes the format. Its parts are bound and checked
 * only when they are asked for, so its room can be used without its scene. It reads the disk, so use it from one
 * background thread.
 */
public final class ProjectFile {
    public static final String EXTENSION = ".cupola";

    private final Path file;
    private final Warnings warnings;
    private final StoredPaths paths;
    private final KeyframeRuns runs = new KeyframeRuns();
    private final DocumentValue root;
    private final Header header;

    /** The keys of {@link ProjectJson} that say which version the file is and which piece it holds. */
    private record Header(
            @JsonProperty(required = true) Located<Double> cupolaProject,
            @Nullable Located<PieceRequestJson> scene,
            @Nullable Located<EditsJson> edits,
            @Nullable Located<String> autosaveOf) {}

    /** Parses the file, and refuses it if it comes from a newer Cupola. */
    public ProjectFile(Path file) throws BadInputException {
        this.file = file;
        warnings = new Warnings(file.toString());
        paths = pathsOf(file);
        root = JsonInput.read(
                TextInput.scene(() -> Files.newInputStream(file), "", warnings), KeyframeRuns.KEY, runs::accept);
        header = JsonBinder.bind(root, Header.class);
        DocumentValue version = header.cupolaProject().source();
        if (version.number() > ProjectJson.VERSION) {
            throw new BadInputException(
                    file,
                    "this project is of version " + version.text() + ", from a newer Cupola; this one "
                            + "reads version " + ProjectJson.VERSION + " and has left the file alone");
        }
    }

    /**
     * Adds the extension to a name that the user chose for saving. The name is left alone if it has the extension, or
     * if adding it would name an existing file, which the user has not agreed to replace.
     */
    public static Path withExtension(Path chosen) {
        Path whole = chosen.resolveSibling(Words.name(chosen) + EXTENSION);
        return Words.name(chosen).toLowerCase(Locale.ROOT).endsWith(EXTENSION) || Files.exists(whole) ? chosen : whole;
    }

    /** Returns true if the request names a single file whose content is a project. */
    public static boolean isProject(PieceRequest request) throws BadInputException {
        return request.files().size() == 1 && FileKind.of(request.file()) == FileKind.PROJECT;
    }

    /** Saves a set-up as a project, with paths relative to it. An earlier file is replaced only by a whole new one. */
    public static void write(Setup setup, Path file) throws BadInputException {
        StagedFile.write(file, JsonOutput.write(ProjectJson.of(setup, pathsOf(file))));
    }

    /** Returns the files of the project's scene, or null if the piece was authored from nothing. */
    public @Nullable PieceRequest scene() throws BadInputException {
        return header.scene() == null ? null : PieceRequestJson.read(header.scene(), paths);
    }

    /** Returns the project that this autosave stands in for, or null if there is none or this is no autosave. */
    public @Nullable Path original() throws BadInputException {
        return paths.readNullable(header.autosaveOf());
    }

    /** Returns the room that the project holds. A remap or a routing mode in the request replaces its routing. */
    Room room(RoomRequest request) throws BadInputException {
        return JsonBinder.bind(root, RoomJson.class).toRoom(request);
    }

    /** Reads the project's scene from its files, and applies the project's edits. */
    public Piece piece() throws BadInputException {
        PieceRequest scene = scene();
        if (scene != null && isProject(scene)) {
            throw new BadInputException(file, "its scene is itself a project");
        }
        return edited(
                scene == null
                        ? Piece.blank(Words.baseName(Objects.requireNonNullElse(original(), file)))
                        : Piece.load(scene));
    }

    /** Applies the project's edits to a piece that has been read, and warns of each stem that is missing. */
    public Piece edited(Piece read) throws BadInputException {
        Located<EditsJson> edits = header.edits();
        Piece piece = edits == null ? read : read.with(edits.get().toEdits(runs, paths, file));
        Warnings lost = new Warnings(file.toString());
        piece.scene().sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(Stem::file)
                .distinct()
                .filter(stem -> !Files.exists(stem))
                .forEach(stem ->
                        lost.add("stem-missing", stem + " is missing; its source is silent until it is relinked"));
        return piece.withWarnings(lost.list());
    }

    /**
     * Reads the room, the mix and the rehearsal for the given piece, and returns the change that brings them all into a
     * set-up. Every error is thrown here, so the change itself is quick and cannot fail half way.
     */
    public UnaryOperator<Setup> opening(Piece piece) throws BadInputException {
        Room room = room(RoomRequest.of(file.toAbsolutePath().toString()));
        RehearsalJson json = JsonBinder.bind(root, RehearsalJson.class);
        Mix mix = json.mix().toMix(piece.scene(), warnings);
        Rehearsal rehearsal = json.toRehearsal(piece.scene(), paths, warnings);
        Transport region = json.toTransport();
        Piece warned = piece.withWarnings(warnings.list());
        return now -> now.opening(warned, false)
                .with(room)
                .with(now.mix().carriedOver(Scene.EMPTY, Scene.EMPTY).recalling(mix, 0))
                .with(rehearsal)
                .with(region.withSeek(0, now.transport().seek() + 1, false));
    }

    /** Paths count from the folder where the file really lies, so that a link to a project finds its media too. */
    private static StoredPaths pathsOf(Path file) throws BadInputException {
        try {
            Path real = Files.isSymbolicLink(file) ? file.toRealPath() : file.toAbsolutePath();
            return new StoredPaths(Objects.requireNonNull(real.getParent()), true);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }
}

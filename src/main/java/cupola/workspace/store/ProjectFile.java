package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.device.DeviceRequest;
import cupola.edit.SceneEdits;
import cupola.format.CheckedFile;
import cupola.format.FileKind;
import cupola.format.audio.AudioFiles;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonBinder;
import cupola.format.text.JsonInput;
import cupola.format.text.Located;
import cupola.format.text.TextInput;
import cupola.mix.BassSettings;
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
import cupola.workspace.piece.SourceKey;
import cupola.workspace.piece.SourceMatch;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private final SnapshotStream snapshots = new SnapshotStream();
    private final DocumentValue root;
    private final Header header;
    private @Nullable SceneEdits edits;

    /** The keys of {@link ProjectJson} that say which version the file is and which piece it holds. */
    private record Header(
            @JsonProperty(required = true) Located<Double> cupolaProject,
            @Nullable Located<PieceRequestJson> scene,
            @Nullable Located<EditsJson> edits,
            List<Located<SourceKeyJson>> sourceKeys,
            @Nullable Located<String> autosaveOf,
            String autosaveOfHash) {}

    /** Parses the file, and refuses it if it comes from a newer Cupola. */
    public ProjectFile(Path file) throws BadInputException {
        this.file = file;
        warnings = new Warnings(file.toString());
        paths = StoredPaths.beside(file);
        root = JsonInput.read(
                TextInput.scene(() -> Files.newInputStream(file), "", warnings),
                Map.of(KeyframeRuns.KEY, runs::accept, SnapshotStream.KEY, snapshots::accept));
        header = JsonBinder.bind(root, Header.class);
        NewerVersionException.check(file, "project", header.cupolaProject().source(), ProjectJson.VERSION);
    }

    /**
     * Adds an extension to a name that the user chose for saving. The name is left alone if it has the extension, or
     * if adding it would name an existing file, which the user has not agreed to replace.
     */
    public static Path withExtension(Path chosen, String extension) {
        Path whole = chosen.resolveSibling(Words.name(chosen) + extension);
        return Words.name(chosen).toLowerCase(Locale.ROOT).endsWith(extension) || Files.exists(whole) ? chosen : whole;
    }

    /** Returns true if the request names a single file whose content is a project. */
    public static boolean isProject(PieceRequest request) throws BadInputException {
        return request.files().size() == 1 && FileKind.of(request.file()) == FileKind.PROJECT;
    }

    /** Saves a set-up as a project, with paths relative to it. An earlier file is replaced only by one that opens. */
    public static void write(Setup setup, Path file) throws BadInputException {
        CheckedFile.write(file, ProjectJson.of(setup, StoredPaths.beside(file)), written -> new ProjectFile(written)
                .verify(setup));
    }

    /**
     * Saves a set-up as an autosave.
     *
     * @param project the project that it stands in for, or null for work that has no file yet
     * @param hash the {@link #hashOf} that project when it was last opened or saved, or null
     */
    public static void writeAutosave(Setup setup, Path file, @Nullable Path project, @Nullable String hash)
            throws BadInputException {
        CheckedFile.write(file, ProjectJson.of(setup).asAutosaveOf(project, hash), written -> new ProjectFile(written)
                .verify(setup));
    }

    /** Returns a hash of a file's content, by which a save notices another program's changes; or null with no file. */
    public static @Nullable String hashOf(Path file) throws BadInputException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchFileException gone) {
            return null;
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Returns the files of the project's scene, or null if the piece was authored from nothing. */
    public @Nullable PieceRequest scene() throws BadInputException {
        return header.scene() == null ? null : PieceRequestJson.read(header.scene(), paths);
    }

    /** Returns the project that this autosave stands in for, or null if there is none or this is no autosave. */
    public @Nullable Path original() throws BadInputException {
        return paths.readNullable(header.autosaveOf());
    }

    /** Returns the hash of {@link #original} on which this autosave's work began, or null if it is not known. */
    public @Nullable String originalHash() {
        return header.autosaveOfHash().isEmpty() ? null : header.autosaveOfHash();
    }

    /** Returns the room that the project was made for, with its bass management and with no particular device. */
    public RoomProfile profile() throws BadInputException {
        Mix mix = JsonBinder.bind(root, RehearsalJson.class)
                .mix()
                .toMix(Scene.EMPTY, SourceMatch.BY_ID, new Warnings(file.toString()));
        return new RoomProfile(
                room(RoomRequest.of(file.toAbsolutePath().toString())), BassSettings.of(mix), DeviceRequest.AUTOMATIC);
    }

    /** Returns the room that the project holds. A remap or a routing mode in the request replaces its routing. */
    Room room(RoomRequest request) throws BadInputException {
        return JsonBinder.bind(root, RoomJson.class).toRoom(request);
    }

    /** Reads the project's scene from its files, and applies the project's edits. */
    public Piece piece() throws BadInputException {
        return piece(UnaryOperator.identity());
    }

    /** Returns what {@link #piece()} does, with a change to how the scene is read. */
    public Piece piece(UnaryOperator<PieceRequest> change) throws BadInputException {
        PieceRequest stored = scene();
        PieceRequest scene = stored == null ? null : change.apply(stored);
        if (scene != null && isProject(scene)) {
            throw new BadInputException(file, "its scene is itself a project");
        }
        return edited(
                scene == null
                        ? Piece.blank(Words.baseName(Objects.requireNonNullElse(original(), file)))
                        : Piece.load(scene));
    }

    /** Applies the project's edits to a piece that has been read, and warns of faults in the audio that they add. */
    public Piece edited(Piece read) throws BadInputException {
        Piece piece = read.with(edits().withIds(matchWith(read)::idNow));
        piece = piece.with(piece.media().including(piece.files()));
        Warnings lost = new Warnings(file.toString());
        Set<Path> alreadyRead = read.files();
        piece.scene().sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(Stem::file)
                .distinct()
                .filter(stem -> !alreadyRead.contains(stem))
                .forEach(stem -> checkStem(stem, lost));
        return piece.withWarnings(lost.list());
    }

    /**
     * Reads the room, the mix and the rehearsal for the given piece, and returns the change that brings them all into a
     * set-up. Every error is thrown here, so the change itself is quick and cannot fail half way.
     */
    public UnaryOperator<Setup> opening(Piece piece) throws BadInputException {
        RoomProfile own = profile();
        UnaryOperator<Setup> visit = visiting(piece);
        return now -> visit.apply(own.with(now.device()).with(now.connections()).applyTo(now));
    }

    /**
     * Returns a change like that of {@link #opening}, but one that leaves the set-up's room as it is. If the project
     * was made for another room, the set-up remembers that one.
     */
    public UnaryOperator<Setup> visiting(Piece piece) throws BadInputException {
        RoomProfile own = profile();
        RehearsalJson json = JsonBinder.bind(root, RehearsalJson.class).with(snapshots.all());
        SourceMatch match = matchWith(piece);
        match.warn(
                Stream.concat(
                                edits().ids(),
                                Stream.concat(Stream.of(json.mix()), json.snapshots().stream())
                                        .flatMap(MixJson::ids))
                        .collect(Collectors.toSet()),
                warnings);
        Mix mix = json.mix().toMix(piece.scene(), match, warnings);
        Rehearsal rehearsal = json.toRehearsal(piece.scene(), match, paths, warnings);
        Transport region = json.toTransport();
        Piece warned = piece.withWarnings(warnings.list());
        return now -> now.opening(warned, false)
                .with(now.mix()
                        .carriedOver(Scene.EMPTY, Scene.EMPTY)
                        .recalling(BassSettings.of(now.mix()).applyTo(mix), 0))
                .with(rehearsal)
                .with(region.withSeek(0, now.transport().seek() + 1, false))
                .madeFor(own.soundsLike(RoomProfile.of(now)) ? null : own);
    }

    private static void checkStem(Path stem, Warnings found) {
        Warnings own = new Warnings(stem.toString());
        try {
            AudioFiles.info(stem, own);
            found.addAll(own.list());
        } catch (BadInputException fault) {
            found.add(
                    "stem-missing",
                    (Files.exists(stem) ? fault.getMessage() : stem + " is missing")
                            + "; its source is silent until it is relinked");
        }
    }

    /** Reads all of a file that has just been written from a set-up, and throws if any part of it is refused. */
    private void verify(Setup written) throws BadInputException {
        scene();
        visiting(written.piece());
    }

    private SceneEdits edits() throws BadInputException {
        Located<EditsJson> stored = header.edits();
        if (edits == null) {
            edits = stored == null
                    ? new SceneEdits(Scene.DEFAULT_RATE, List.of(), List.of())
                    : stored.get().toEdits(runs, paths, file);
        }
        return edits;
    }

    /** Matches the sources that the project was saved with to a piece's. A project with no keys goes by their ids. */
    private SourceMatch matchWith(Piece piece) throws BadInputException {
        Limits.check(file, "sources", header.sourceKeys().size(), Limits.SOURCES);
        List<SourceKey> keys = new ArrayList<>();
        for (Located<SourceKeyJson> key : header.sourceKeys()) {
            keys.add(key.get().toKey());
        }
        return keys.isEmpty() ? SourceMatch.BY_ID : new SourceMatch(Piece.keysOf(keys, edits()), piece.keys());
    }
}

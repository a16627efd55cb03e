package cupola.workspace.piece;

import cupola.edit.SceneEdits;
import cupola.edit.SourceEdits;
import cupola.format.FileKind;
import cupola.format.lusid.StemFolder;
import cupola.format.plain.AudioFolder;
import cupola.pan.Harmonics;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.stream.MediaFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An opened scene, together with where it came from and the user's edits to it. It is immutable and holds no audio,
 * which is streamed from disk during playback.
 *
 * @param request what was opened, or null for a scene that came from no file
 * @param scene the scene with the user's edits
 * @param original the scene as its files have it
 * @param relinkable whether it is a LUSID scene, whose audio can be looked for elsewhere
 * @param media its files as they were when it was read; streams open the stems through it
 * @param keys for each source of the original scene, how to find it again after a new export
 * @param warnings the problems found while reading it and applying its edits
 */
public record Piece(
        @Nullable PieceRequest request,
        Scene scene,
        Scene original,
        boolean relinkable,
        MediaFiles media,
        List<SourceKey> keys,
        List<Warning> warnings) {
    public static final Piece NONE =
            new Piece(null, Scene.EMPTY, Scene.EMPTY, false, MediaFiles.ANY, List.of(), List.of());

    /** Returns a piece with no sources and no file, for the user to author. */
    public static Piece blank(String name) {
        Scene empty = new Scene(name, Scene.DEFAULT_RATE, 0, 0, List.of());
        return new Piece(null, empty, empty, false, MediaFiles.ANY, List.of(), List.of());
    }

    /**
     * Reads a piece from LUSID, ADM or plain audio files. It reads metadata and audio headers, but no samples. It does
     * not open projects. If a folder only wraps the piece, the result's request names the inner folder.
     */
    public static Piece load(PieceRequest asked) throws BadInputException {
        boolean isFolder = asked.files().size() == 1 && Files.isDirectory(asked.file());
        PieceRequest request = isFolder ? asked.withFile(AudioFolder.unwrapped(asked.file())) : asked;
        Warnings warnings = new Warnings(request.file().toString());
        if (!request.equals(asked)) {
            warnings.add("folder-unwrapped", "this is the only piece in " + asked.file() + ", and is opened instead");
        }
        // The stamps come first, so that a change during the reading is noticed afterwards.
        MediaFiles before = MediaFiles.ANY.including(filesToStamp(request));
        Scene scene;
        try {
            scene = new PieceReader(request, warnings).read();
        } catch (OutOfMemoryError full) {
            throw new BadInputException(request.file(), "its metadata does not fit in the memory that Java was given");
        }
        long unrenderedTracks = scene.sources().stream()
                .filter(source ->
                        source.harmonic() != null && !source.harmonic().isWithin(Harmonics.MAX_ORDER))
                .count();
        if (unrenderedTracks > 0) {
            warnings.add(
                    "hoa-not-rendered",
                    Words.count(unrenderedTracks, "Ambisonic track") + " will be silent, being of no order up to "
                            + Harmonics.MAX_ORDER);
        }
        Piece piece = new Piece(
                request,
                scene,
                scene,
                request.files().size() == 1 && isLusid(request),
                before,
                SourceKey.of(scene),
                warnings.list());
        return piece.with(before.including(stemFiles(scene)).including(piece.audioInItsFolder()));
    }

    /**
     * Returns a piece that uses the first {@code count} device inputs. A live source is added for each input above the
     * highest one in use, and the new sources are spaced round the horizon.
     */
    public Piece withInputs(int count) {
        List<Source> added = IntStream.rangeClosed(scene.inputs() + 1, count)
                .mapToObj(input -> Source.live(input)
                        .withTrajectory(Trajectory.fixed(Position.polar(360.0 * (1 - input) / count, 0, 1))))
                .toList();
        return added.isEmpty() ? this : with(SourceEdits.withUpdatedLength(SourceEdits.add(scene, added), original));
    }

    /** Returns the differences between the scene and its files, which is what a project stores. */
    public SceneEdits edits() {
        return SceneEdits.between(original, scene);
    }

    /** Returns a copy with the edits applied to the original scene, in place of any edits that it had. */
    public Piece with(SceneEdits edits) {
        Warnings found =
                new Warnings(request == null ? scene.name() : request.file().toString());
        return with(edits.applyTo(original, found)).withWarnings(found.list());
    }

    public Piece with(Scene edited) {
        return new Piece(request, edited, original, relinkable, media, keys, warnings);
    }

    /** Returns a copy that counts as a new reading of its files, so that its stream is opened afresh. */
    public Piece with(MediaFiles other) {
        return new Piece(request, scene, original, relinkable, other, keys, warnings);
    }

    /** Reads the piece's files again, and returns it without edits. A piece with no files of its own stays as it is. */
    public Piece readAgain() throws BadInputException {
        Piece read = request == null
                ? new Piece(null, original, original, false, MediaFiles.ANY, keys, List.of())
                : load(request);
        return read.with(read.media.including(scene.sources().stream()
                .filter(Source::isAdded)
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(Stem::file)
                .toList()));
    }

    /** Returns the piece as its files have it, without the user's edits. */
    public Piece unedited() {
        return with(original);
    }

    /**
     * Returns the keys of the sources that some edits can refer to: {@code known} ones, and those that only their edits
     * have kept, which may yet come back.
     */
    public static List<SourceKey> keysOf(List<SourceKey> known, SceneEdits edits) {
        Set<String> ids = known.stream().map(SourceKey::id).collect(Collectors.toSet());
        return Stream.concat(
                        known.stream(),
                        edits.changes().stream()
                                .map(SceneEdits.Change::source)
                                .filter(source -> !source.isAdded() && !ids.contains(source.id()))
                                .map(source -> new SourceKey(source.id(), source.title(), false, "")))
                .toList();
    }

    /** Returns the folder whose audio files make up the piece, or null if it is not a folder of plain audio. */
    public @Nullable Path audioFolder() {
        return request != null && !relinkable && Files.isDirectory(request.file()) ? request.file() : null;
    }

    /**
     * Lists the audio files that a new reading could take in: those of a plain folder, or those beside a LUSID scene
     * that lacks a stem. The list is empty if there is no such folder, or it cannot be read.
     */
    public List<Path> audioInItsFolder() {
        try {
            Path folder = audioFolder();
            if (request != null
                    && relinkable
                    && original.sources().stream().anyMatch(source -> source.stem() == null)) {
                Path named = Objects.requireNonNullElse(request.audio(), request.file());
                folder = Files.isDirectory(named)
                        ? named
                        : named.toAbsolutePath().getParent();
            }
            return folder == null ? List.of() : AudioFolder.filesIn(folder);
        } catch (BadInputException gone) {
            return List.of();
        }
    }

    /** Returns a copy with more warnings after those that it has. */
    public Piece withWarnings(List<Warning> more) {
        return new Piece(
                request,
                scene,
                original,
                relinkable,
                media,
                keys,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** Returns this piece, or throws if no source has audio and so it would be nothing but silence. */
    public Piece requireAudio() throws BadInputException {
        if (!scene.hasAudio()) {
            throw new BadInputException(
                    request == null ? "the scene" : request.file(),
                    scene.sources().isEmpty()
                            ? "the scene has no sources"
                            : "no audio was found for any source; for a LUSID scene, give its "
                                    + "stems folder with --sources or its multichannel file with --adm");
        }
        return this;
    }

    /** Returns the files that were opened, the audio file of every source, and the layout that it was recorded for. */
    public Set<Path> files() {
        Set<Path> files = new LinkedHashSet<>(request == null ? List.of() : request.files());
        files.addAll(stemFiles(scene));
        Path room = request == null ? null : request.recordedForFile();
        if (room != null) {
            files.add(room);
        }
        return files;
    }

    /** Returns the files that a request names, and for a folder those in it that will be read. */
    private static List<Path> filesToStamp(PieceRequest request) throws BadInputException {
        if (!Files.isDirectory(request.file())) {
            return request.files();
        }
        Path lusid = StemFolder.sceneIn(request.file());
        return lusid != null ? List.of(lusid) : AudioFolder.filesIn(request.file());
    }

    private static List<Path> stemFiles(Scene scene) {
        return scene.sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(Stem::file)
                .distinct()
                .toList();
    }

    private static boolean isLusid(PieceRequest request) throws BadInputException {
        FileKind kind = FileKind.of(request.file());
        return kind == FileKind.LUSID || (kind == FileKind.FOLDER && StemFolder.sceneIn(request.file()) != null);
    }
}

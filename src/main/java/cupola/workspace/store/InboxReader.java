package cupola.workspace.store;

import cupola.format.FileKind;
import cupola.format.lusid.LusidScene;
import cupola.format.plain.Inbox;
import cupola.mix.Cue;
import cupola.mix.Mix;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Delivery;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Slot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the deliveries of a concert from an inbox, or from some files. It reads the disk. */
public final class InboxReader {
    private InboxReader() {}

    /** Returns what a folder holds, in natural order of name. Throws if that is nothing. */
    public static List<Delivery> in(Path folder) throws BadInputException {
        boolean isPackage = Files.isRegularFile(folder.resolve(LusidScene.FILE_NAME));
        List<Delivery> found = isPackage ? among(List.of(folder)) : of(Inbox.piecesIn(folder));
        if (found.isEmpty()) {
            throw new BadInputException(folder, "the folder holds no pieces");
        }
        Limits.check(folder, "pieces", found.size(), Concert.MOST_ENTRIES);
        return found;
    }

    /** Returns some files and folders as deliveries, in natural order of name. */
    public static List<Delivery> among(List<Path> entries) {
        return of(Inbox.piecesAmong(entries));
    }

    /** Returns false for a file that is known to be something else, such as a layout or a concert. */
    public static boolean mayBePiece(Path file) {
        try {
            return Set.of(FileKind.FOLDER, FileKind.AUDIO, FileKind.LUSID, FileKind.PROJECT)
                    .contains(FileKind.of(file));
        } catch (BadInputException unknown) {
            return !Words.name(file).endsWith(ConcertFile.EXTENSION);
        }
    }

    /** What a project or a LUSID scene plays is no piece of its own. */
    private static List<Delivery> of(List<List<Path>> pieces) {
        List<Delivery> all = pieces.stream().map(InboxReader::delivery).toList();
        Map<Delivery, Set<Path>> used = new HashMap<>();
        all.forEach(one -> used.put(one, filesUsedBy(one.request())));
        return all.stream()
                .filter(one -> used.entrySet().stream()
                        .noneMatch(other -> !other.getKey().equals(one)
                                && other.getValue().stream().anyMatch(file -> file.toAbsolutePath()
                                        .startsWith(one.request().file()))))
                .filter(one -> !Words.name(one.request().file()).endsWith(ConcertFile.MIXES))
                .toList();
    }

    private static Delivery delivery(List<Path> given) {
        List<Path> files =
                given.stream().map(file -> file.toAbsolutePath().normalize()).toList();
        Path first = files.getFirst();
        if (Files.isDirectory(first)) {
            return new Delivery(Words.name(first), PieceRequest.of(projectIn(first)));
        }
        String name = Words.baseName(first).replaceFirst("(?i)\\.lusid$", "");
        for (Path other : files) {
            while (files.size() > 1 && !Words.name(other).startsWith(name)) {
                name = name.substring(0, name.length() - 1);
            }
        }
        String title = files.size() > 1 ? name.replaceFirst("[\\s._-]+[^\\s._-]*$", "") : name;
        return new Delivery(
                title.isBlank() ? Words.baseName(first) : title, PieceRequest.of(files.toArray(Path[]::new)));
    }

    /** Returns the one project that a folder holds, which has the composer's mix; or else the folder. */
    private static Path projectIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> projects = entries.filter(one -> Words.name(one).matches("(?is)[^.].*\\.cupola"))
                    .toList();
            return projects.size() == 1 ? projects.getFirst() : folder;
        } catch (IOException | UncheckedIOException unreadable) {
            return folder;
        }
    }

    private static Set<Path> filesUsedBy(PieceRequest request) {
        try {
            if (ProjectFile.isProject(request)) {
                Slot slot = EntryLoader.read(request, Mix.DEFAULT);
                return Stream.concat(
                                slot.piece().files().stream(),
                                slot.rehearsal().cues().stream().map(Cue::file))
                        .collect(Collectors.toSet());
            }
            return FileKind.of(request.file()) == FileKind.LUSID
                    ? Piece.load(request).files()
                    : Set.of();
        } catch (BadInputException unreadable) {
            // Its own check reports that.
            return Set.of();
        }
    }
}

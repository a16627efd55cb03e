package cupola.format.plain;

import cupola.format.FileKind;
import cupola.format.audio.AudioFiles;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts the content of a folder of deliveries into pieces, by names and headers alone. It reads the disk. */
public final class Inbox {
    private Inbox() {}

    /**
     * Returns the files of each piece in natural order of name, each piece being a folder or a file. Loose mono files
     * that are named as the channels of one mix make one piece. What is plainly not a piece, such as a programme note,
     * is left out; anything else is listed, so that opening it can say what is wrong with it.
     */
    public static List<List<Path>> piecesIn(Path folder) throws BadInputException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder, Files.exists(folder) ? "not a folder" : "no such folder");
        }
        return piecesAmong(
                AudioFolder.list(folder).stream().filter(Inbox::mayBePiece).toList());
    }

    /** Sorts some files and folders into pieces, as {@link #piecesIn} does. */
    public static List<List<Path>> piecesAmong(List<Path> entries) {
        Map<String, List<Path>> sets = new HashMap<>();
        List<AudioFile> audio = headers(entries);
        Set<AudioFile> stems = StemSets.find(audio, new Warnings("")).keySet();
        List<String> titles = stems.stream().map(StemSets::titleOf).toList();
        for (AudioFile stem : stems) {
            // A title that no other stem has must have the stem's own number in it, as "01 Film_L" does.
            String title = StemSets.titleOf(stem);
            String key = Collections.frequency(titles, title) > 1 ? title : title.replaceAll("\\d+", "#");
            sets.computeIfAbsent(key, _ -> new ArrayList<>()).add(stem.path());
        }
        return entries.stream()
                .sorted(AudioFolder.BY_NAME)
                .map(entry -> sets.values().stream()
                        .filter(set -> set.contains(entry))
                        .findFirst()
                        .map(set -> set.stream().sorted(AudioFolder.BY_NAME).toList())
                        .orElse(List.of(entry)))
                .distinct()
                .toList();
    }

    /**
     * Returns true if a folder looks more like an inbox than like one piece: it holds several things, and they are
     * folders with audio, or files of several channels and of different lengths.
     */
    public static boolean mayHoldPieces(Path folder) throws BadInputException {
        List<Path> entries =
                AudioFolder.list(folder).stream().filter(Inbox::mayBePiece).toList();
        if (entries.stream().anyMatch(entry -> Words.name(entry).matches("(?is).*\\.lusid\\.json"))) {
            return false;
        }
        long folders = entries.stream()
                .filter(entry -> Files.isDirectory(entry) && AudioFolder.holdsAudio(entry))
                .count();
        long lengths = headers(entries).stream()
                .filter(file -> file.channels() > 1)
                .map(file -> Math.round(file.info().seconds()))
                .distinct()
                .count();
        return folders + lengths > 1;
    }

    private static boolean mayBePiece(Path entry) {
        String name = Words.name(entry);
        if (name.startsWith(".") || name.equals("__MACOSX")) {
            return false;
        } else if (Files.isDirectory(entry) || name.matches("(?is).*\\.(cupola|lusid\\.json)")) {
            return true;
        }
        return !AudioFolder.isCompanion(entry) || isScene(entry);
    }

    private static boolean isScene(Path file) {
        try {
            return Words.name(file).matches("(?is).*\\.json") && FileKind.of(file) == FileKind.LUSID;
        } catch (BadInputException other) {
            return false;
        }
    }

    /** Compressed files are left out, since opening one means decoding it. */
    private static List<AudioFile> headers(List<Path> entries) {
        List<AudioFile> files = new ArrayList<>();
        for (Path entry : entries) {
            try {
                if (AudioFiles.hasAudioName(entry) && Files.isRegularFile(entry) && !AudioFolder.isCompressed(entry)) {
                    files.add(AudioFile.read(entry, new Warnings("")));
                }
            } catch (BadInputException unreadable) {
                // It counts as a piece of its own, whose check reports the cause.
            }
        }
        return files;
    }
}

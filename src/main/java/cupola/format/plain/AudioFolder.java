package cupola.format.plain;

import cupola.format.FileKind;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.WaveFile;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which files of a folder make up a piece, and warns of every other one that might have been meant to. */
public final class AudioFolder {
    /** Sorts files into track order: by name, ignoring case and comparing numbers by value, so "2" precedes "10". */
    public static final Comparator<Path> BY_NAME = Comparator.comparing((Path file) -> Words.sortKey(Words.name(file)))
            .thenComparing(Comparator.naturalOrder());

    private static final int MOST_WRAPPINGS = 4;

    /** Matches a name with the extension of an audio format, even with blanks or control characters after it. */
    private static final Pattern LOOKS_LIKE_AUDIO =
            Pattern.compile("(?is).*\\.(" + AudioFiles.EXTENSIONS + ")[\\p{Z}\\p{C}]*");

    private static final Pattern COMPRESSED = Pattern.compile("(?is).*\\.(" + AudioFiles.COMPRESSED_EXTENSIONS + ")");

    /** Matches the names that are never audio: documents, pictures, sessions and what editors keep beside a file. */
    private static final Pattern COMPANION = Pattern.compile("(?is)\\..*|__MACOSX|readme|licen[cs]e|.*\\.("
            + "txt|md|rtf|pdf|docx?|odt|html?|csv|tsv|xlsx?|ods|xml|json|ya?ml|cupola|cupola-room|concert|sofa|"
            + "png|jpe?g|gif|tiff?|svg|asd|reapeaks|pkf?|sfk|peak|ovw|wfm|rpp|rpp-bak|als|ptx|cpr|npr|"
            + "db|ini|log|md5|sha\\d*|sh|py)");

    private AudioFolder() {}

    /** Returns the files in a folder that have audio names, in track order. It opens none of them. */
    public static List<Path> filesIn(Path folder) throws BadInputException {
        return list(folder).stream().filter(AudioFolder::isCandidate).toList();
    }

    /**
     * Returns the files to play, in track order. What is left out gets a warning, unless it is plainly not audio.
     *
     * @throws BadInputException if there is no audio, but something for which there is advice, such as a zip file
     */
    public static List<Path> filesIn(Path folder, Warnings warnings) throws BadInputException {
        List<Path> entries = list(folder);
        List<Path> candidates =
                entries.stream().filter(AudioFolder::isCandidate).toList();
        List<Path> files = new ArrayList<>();
        for (Path entry : entries) {
            String advice = FileKind.adviceByName(entry);
            if (candidates.isEmpty() && !advice.isEmpty() && !isCompanion(entry)) {
                throw new BadInputException(entry, advice);
            }
            String why = candidates.contains(entry) ? whyOnlyAPreview(entry, candidates) : whyNotAudio(entry);
            if (!why.isEmpty()) {
                warnings.addAll(List.of(new Warning("stem-unreadable", entry + ": " + why + "; it is left out")));
            } else if (candidates.contains(entry)) {
                files.add(entry);
            }
        }
        return files;
    }

    /**
     * Returns the folder that holds the piece: this one or, if it holds no piece itself, the only folder in it that
     * does. Unpacking a zip file often wraps a package in such a folder.
     *
     * @throws BadInputException if it wraps several pieces
     */
    public static Path unwrapped(Path folder) throws BadInputException {
        List<Path> pieces = piecesIn(folder, MOST_WRAPPINGS);
        if (pieces.size() > 1) {
            throw new BadInputException(
                    folder,
                    "the folder has no audio of its own; open one of the folders in it: "
                            + Words.some(pieces.stream().map(folder::relativize).toList()));
        }
        return pieces.isEmpty() ? folder : pieces.getFirst();
    }

    /** Returns everything in a folder, in track order. */
    static List<Path> list(Path folder) throws BadInputException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted(BY_NAME).toList();
        } catch (IOException fault) {
            throw BadInputException.of(folder, fault);
        } catch (UncheckedIOException fault) {
            throw BadInputException.of(folder, Objects.requireNonNull(fault.getCause()));
        }
    }

    /** Goes deeper only through lone folders, so that a large tree that is opened by mistake is not searched. */
    private static List<Path> piecesIn(Path folder, int depth) throws BadInputException {
        List<Path> entries = list(folder);
        if (entries.stream()
                .anyMatch(entry -> isCandidate(entry) || Words.name(entry).matches("(?is)[^.].*\\.lusid\\.json"))) {
            return List.of(folder);
        }
        List<Path> inner = entries.stream()
                .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(entry))
                .filter(entry -> !isCompanion(entry))
                .toList();
        List<Path> pieces = new ArrayList<>();
        for (int i = 0; depth > 0 && i < inner.size(); i++) {
            pieces.addAll(piecesIn(inner.get(i), inner.size() == 1 ? depth - 1 : 0));
        }
        return pieces;
    }

    private static boolean isCandidate(Path entry) {
        return AudioFiles.hasAudioName(entry) && Files.isRegularFile(entry);
    }

    /** Returns why a compressed file is taken for a listening copy of the others, or "" if it is to be played. */
    private static String whyOnlyAPreview(Path file, List<Path> all) {
        if (!isCompressed(file)) {
            return "";
        }
        List<Path> masters = all.stream().filter(one -> !isCompressed(one)).toList();
        return masters.stream()
                .filter(master -> Words.baseName(master).equalsIgnoreCase(Words.baseName(file))
                        || (masters.size() == 1 && isWholePiece(master)))
                .findFirst()
                .map(master -> "it is taken for a listening copy of " + Words.name(master))
                .orElse("");
    }

    private static boolean isWholePiece(Path file) {
        try {
            return hasAdm(file) || AudioFiles.info(file, new Warnings("")).channels() > 2;
        } catch (IOException unreadable) {
            // Reading the piece reports that.
            return false;
        }
    }

    static boolean hasAdm(Path file) throws IOException {
        return AudioFiles.isWave(file) && WaveFile.read(file, new Warnings("")).hasAdm();
    }

    /** Returns why an entry is not played, or "" if nobody would expect that. Macs keep attributes in "._" files. */
    private static String whyNotAudio(Path entry) {
        String name = Words.name(entry);
        boolean looksLikeAudio = LOOKS_LIKE_AUDIO.matcher(name).matches() && !name.startsWith("._");
        if (!looksLikeAudio && COMPANION.matcher(name).matches()) {
            return "";
        } else if (!Files.exists(entry)) {
            return Files.isSymbolicLink(entry) ? "the link leads to no file" : "it cannot be reached";
        } else if (Files.isDirectory(entry) && !looksLikeAudio) {
            return holdsAudio(entry) ? "the audio in a folder inside the piece is not played" : "";
        } else if (!Files.isRegularFile(entry)) {
            return "not a regular file";
        } else if (name.startsWith(".")) {
            return "the file is hidden";
        }
        String advice = FileKind.adviceByName(entry);
        return advice.isEmpty() ? "its name has no audio extension that Cupola knows" : advice;
    }

    /** Returns true if a name is one that is never audio, such as that of a document or a picture. */
    static boolean isCompanion(Path entry) {
        return COMPANION.matcher(Words.name(entry)).matches();
    }

    static boolean isCompressed(Path file) {
        return COMPRESSED.matcher(Words.name(file)).matches();
    }

    static boolean holdsAudio(Path folder) {
        try {
            return !piecesIn(folder, MOST_WRAPPINGS).isEmpty();
        } catch (BadInputException unreadable) {
            return true;
        }
    }
}

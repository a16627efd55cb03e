package cupola.workspace.piece;

import cupola.report.Words;
import cupola.scene.Choice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to open as a scene.
 *
 * @param files a file or a folder, or several audio files
 * @param audio a LUSID scene's stems folder or multichannel file; null to look beside the scene
 * @param programme an ADM programme's ID or name; empty for the first
 * @param plain whether ADM metadata is ignored
 * @param format what a plain file's channels are: tracks, ambix or fuma; empty to go by the file
 * @param relinked stems that the user chose, by source id
 */
public record PieceRequest(
        List<Path> files,
        @Nullable Path audio,
        String programme,
        List<String> complementary,
        boolean plain,
        String format,
        Map<String, Path> relinked) {
    public static PieceRequest of(Path... files) {
        return new PieceRequest(List.of(files), null, "", List.of(), false, "", Map.of());
    }

    public Path file() {
        return files.getFirst();
    }

    public PieceRequest withAudio(Path folderOrFile) {
        return new PieceRequest(files, folderOrFile, programme, complementary, plain, format, relinked);
    }

    /** With its first file elsewhere, and the other files, and audio that is gone, beside that. */
    public PieceRequest movedTo(Path found) {
        List<Path> moved = Stream.concat(
                        Stream.of(found), files.stream().skip(1).map(file -> found.resolveSibling(Words.name(file))))
                .toList();
        Path beside = audio == null || Files.exists(audio) ? audio : found.resolveSibling(Words.name(audio));
        return new PieceRequest(
                moved,
                beside != null && Files.exists(beside) ? beside : null,
                programme,
                complementary,
                plain,
                format,
                relinked);
    }

    public PieceRequest asPlain() {
        return new PieceRequest(files, audio, "", List.of(), true, format, relinked);
    }

    public PieceRequest relinking(String id, Path stem) {
        Map<String, Path> all = new HashMap<>(relinked);
        all.put(id, stem);
        return new PieceRequest(files, audio, programme, complementary, plain, format, Map.copyOf(all));
    }

    /** With another of a choice's alternatives. */
    public PieceRequest choosing(Choice choice, String id) {
        if (choice.kind() == Choice.Kind.FORMAT) {
            return new PieceRequest(files, audio, programme, complementary, plain, id, relinked);
        }
        if (choice.kind() == Choice.Kind.PROGRAMME) {
            return new PieceRequest(files, audio, id, complementary, plain, format, relinked);
        }
        Stream<String> others = complementary.stream()
                .filter(word -> choice.alternatives().stream()
                        .noneMatch(one ->
                                one.id().equalsIgnoreCase(word) || one.name().equalsIgnoreCase(word)));
        return new PieceRequest(
                files, audio, programme, Stream.concat(others, Stream.of(id)).toList(), plain, format, relinked);
    }
}

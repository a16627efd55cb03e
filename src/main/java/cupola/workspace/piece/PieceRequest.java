package cupola.workspace.piece;

import cupola.format.plain.ChannelOptions;
import cupola.format.plain.RecordedRoom;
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
 * The files to open as a piece, and the user's choices about how to read them. It is immutable.
 *
 * @param files one file or folder, or several audio files
 * @param audio a LUSID scene's stems folder or multichannel file, or null to look beside the scene
 * @param programme an ADM programme's ID or name, or empty for the first
 * @param complementary the IDs or names of the ADM complementary objects to play
 * @param plain whether ADM metadata is ignored
 * @param channels what the user says about the channels of plain audio
 * @param relinked the stem files that the user chose, by source id
 */
public record PieceRequest(
        List<Path> files,
        @Nullable Path audio,
        String programme,
        List<String> complementary,
        boolean plain,
        ChannelOptions channels,
        Map<String, Path> relinked) {
    public static PieceRequest of(Path... files) {
        return new PieceRequest(List.of(files), null, "", List.of(), false, ChannelOptions.NONE, Map.of());
    }

    /** Returns the first file, which is the only one unless several audio files were given. */
    public Path file() {
        return files.getFirst();
    }

    /** Returns the id of the format that the user chose for plain audio, or an empty string. */
    public String format() {
        return channels.format();
    }

    /** Returns the built-in layout or the file of the room that the piece was recorded for, or an empty string. */
    public String recordedFor() {
        return channels.recordedFor();
    }

    /** Returns the file that {@link #recordedFor()} names, or null if it names none. */
    public @Nullable Path recordedForFile() {
        return RecordedRoom.fileOf(channels.recordedFor());
    }

    public boolean byTimeStamps() {
        return channels.byTimeStamps();
    }

    /** Returns a copy whose tracks are the speaker feeds of a built-in layout, or of the room in a file. */
    public PieceRequest recordedFor(String layout) {
        return with(channels.choosing(ChannelOptions.ROOM + layout));
    }

    /** Returns a copy whose files start at their time stamps, or all together. */
    public PieceRequest byTimeStamps(boolean on) {
        return with(new ChannelOptions(format(), recordedFor(), on));
    }

    /** Returns a project's request with the room and the time stamps that a command line asks for, if it does. */
    public PieceRequest overriddenBy(PieceRequest flags) {
        return (flags.recordedFor().isEmpty() ? this : recordedFor(flags.recordedFor()))
                .byTimeStamps(byTimeStamps() || flags.byTimeStamps());
    }

    /** Returns a copy that opens one other file or folder in the same way. */
    PieceRequest withFile(Path file) {
        return new PieceRequest(List.of(file), audio, programme, complementary, plain, channels, relinked);
    }

    private PieceRequest with(ChannelOptions other) {
        return new PieceRequest(files, audio, programme, complementary, plain, other, relinked);
    }

    public PieceRequest withAudio(Path folderOrFile) {
        return new PieceRequest(files, folderOrFile, programme, complementary, plain, channels, relinked);
    }

    /**
     * Returns the request for a piece whose first file has moved to {@code found}. The other files are taken to lie
     * beside it. A separate audio path that no longer exists is looked for there too, and dropped if it is not found.
     * So is the layout that it was recorded for, which is never dropped.
     */
    public PieceRequest movedTo(Path found) {
        List<Path> moved = Stream.concat(
                        Stream.of(found), files.stream().skip(1).map(file -> found.resolveSibling(Words.name(file))))
                .toList();
        Path beside = audio == null || Files.exists(audio) ? audio : found.resolveSibling(Words.name(audio));
        Path room = recordedForFile();
        return new PieceRequest(
                moved,
                beside != null && Files.exists(beside) ? beside : null,
                programme,
                complementary,
                plain,
                room != null && !Files.exists(room)
                        ? channels.choosing(ChannelOptions.ROOM + found.resolveSibling(Words.name(room)))
                        : channels,
                relinked);
    }

    /** Returns a copy that ignores ADM metadata and reads the file as plain audio. */
    public PieceRequest asPlain() {
        return new PieceRequest(files, audio, "", List.of(), true, channels, relinked);
    }

    /** Returns a copy in which the source with an id takes its audio from another stem file. */
    public PieceRequest relinking(String id, Path stem) {
        Map<String, Path> all = new HashMap<>(relinked);
        all.put(id, stem);
        return new PieceRequest(files, audio, programme, complementary, plain, channels, Map.copyOf(all));
    }

    /** Returns a copy that picks the alternative with an id for a choice of format, programme or ADM object. */
    public PieceRequest choosing(Choice choice, String id) {
        if (choice.kind() == Choice.Kind.FORMAT) {
            return with(channels.choosing(id));
        }
        if (choice.kind() == Choice.Kind.PROGRAMME) {
            return new PieceRequest(files, audio, id, complementary, plain, channels, relinked);
        }
        Stream<String> others = complementary.stream().filter(word -> choice.alternatives().stream()
                .noneMatch(one -> one.id().equalsIgnoreCase(word) || one.name().equalsIgnoreCase(word)));
        return new PieceRequest(
                files, audio, programme, Stream.concat(others, Stream.of(id)).toList(), plain, channels, relinked);
    }
}

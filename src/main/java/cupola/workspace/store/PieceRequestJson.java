package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.layout.LayoutReader;
import cupola.format.plain.ChannelOptions;
import cupola.format.text.Located;
import cupola.report.BadInputException;
import cupola.workspace.piece.PieceRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Mirrors the key {@code scene} of a project and of the settings, which holds a {@link PieceRequest}. */
record PieceRequestJson(
        List<Located<String>> files,
        @Nullable Located<String> audio,
        String programme,
        List<String> complementary,
        boolean plain,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) String format,
        @Nullable Located<String> recordedFor,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean timeStamps,
        List<RelinkJson> relinked) {

    /** The stem that the user chose for the source with this id. */
    record RelinkJson(
            String id, @JsonProperty(required = true) Located<String> file) {}

    static Located<PieceRequestJson> of(PieceRequest piece, StoredPaths paths) {
        return Located.of(new PieceRequestJson(
                piece.files().stream().map(paths::write).toList(),
                paths.writeNullable(piece.audio()),
                piece.programme(),
                piece.complementary(),
                piece.plain(),
                piece.format(),
                writeRoom(piece, paths),
                piece.byTimeStamps(),
                piece.relinked().entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(link -> new RelinkJson(link.getKey(), paths.write(link.getValue())))
                        .toList()));
    }

    static PieceRequest read(Located<PieceRequestJson> stored, StoredPaths paths) throws BadInputException {
        PieceRequestJson json = stored.get();
        List<Path> files = new ArrayList<>();
        for (Located<String> file : json.files) {
            files.add(paths.read(file));
        }
        if (files.isEmpty()) {
            throw stored.fault("the scene names no file");
        }
        Map<String, Path> relinked = new HashMap<>();
        for (RelinkJson link : json.relinked) {
            relinked.put(link.id(), paths.read(link.file()));
        }
        return new PieceRequest(
                List.copyOf(files),
                paths.readNullable(json.audio),
                json.programme,
                List.copyOf(json.complementary),
                json.plain,
                new ChannelOptions(json.format, readRoom(json.recordedFor, paths), json.timeStamps),
                Map.copyOf(relinked));
    }

    /** A built-in layout is stored by its name, which no stored path is, since those start with a dot or a root. */
    private static @Nullable Located<String> writeRoom(PieceRequest piece, StoredPaths paths) {
        Path file = piece.recordedForFile();
        if (file != null) {
            return paths.write(file);
        }
        return piece.recordedFor().isEmpty() ? null : Located.of(piece.recordedFor());
    }

    private static String readRoom(@Nullable Located<String> stored, StoredPaths paths) throws BadInputException {
        String name = stored == null ? "" : stored.source().text();
        return stored == null || name.isEmpty() || LayoutReader.BUILT_IN.contains(name.toLowerCase(Locale.ROOT))
                ? name
                : paths.read(stored).toString();
    }
}

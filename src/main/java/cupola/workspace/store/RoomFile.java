package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.CheckedFile;
import cupola.format.FileKind;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonBinder;
import cupola.format.text.JsonInput;
import cupola.format.text.Located;
import cupola.format.text.TextInput;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RoomProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a room as one file; docs/formats.md describes the format. A stored room and an exported one are the
 * same kind of file. It uses the disk, so call it from a background thread.
 */
public final class RoomFile {
    public static final String EXTENSION = ".cupola-room";

    private record Version(@JsonProperty(required = true) Located<Double> cupolaRoom) {}

    private RoomFile() {}

    public static boolean isRoom(@Nullable Path file) throws BadInputException {
        return file != null && Files.exists(file) && FileKind.of(file) == FileKind.ROOM;
    }

    public static RoomProfile read(Path file) throws BadInputException {
        return read(file, RoomRequest.of(file.toAbsolutePath().toString()));
    }

    /** Reads a room, with the changes of routing that a request asks for. One from a newer Cupola is refused. */
    static RoomProfile read(Path file, RoomRequest request) throws BadInputException {
        DocumentValue root = JsonInput.read(TextInput.small(file, new Warnings(file.toString())));
        DocumentValue version =
                JsonBinder.bind(root, Version.class).cupolaRoom().source();
        NewerVersionException.check(file, "room", version, RoomFileJson.VERSION);
        return JsonBinder.bind(root, RoomFileJson.class).toProfile(file, request);
    }

    /** Writes a room. An earlier file is replaced only by one that opens. */
    public static void write(RoomProfile profile, Path file) throws BadInputException {
        CheckedFile.write(file, RoomFileJson.of(profile), RoomFile::read);
    }
}

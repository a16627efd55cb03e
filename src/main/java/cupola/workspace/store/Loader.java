package cupola.workspace.store;

import cupola.device.DeviceRequest;
import cupola.format.FileKind;
import cupola.mix.BassSettings;
import cupola.report.BadInputException;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RoomProfile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Opens a piece or a room from any file that holds one. A project holds both, so it is read through {@link
 * ProjectFile}; every other file goes to {@link Piece#load} or {@link Room#load}. It reads the disk, so call it from a
 * background thread.
 */
public final class Loader {
    private Loader() {}

    /** Reads a piece's metadata and audio headers. A project gives its scene with its edits applied. */
    public static Piece piece(PieceRequest request) throws BadInputException {
        return ProjectFile.isProject(request)
                ? new ProjectFile(request.file()).piece(scene -> scene.overriddenBy(request))
                : Piece.load(request);
    }

    /**
     * Reads a room with its bass management and its device. A room file and a concert have those; all else gets the
     * defaults.
     */
    public static RoomProfile profile(RoomRequest request) throws BadInputException {
        Path file = request.file();
        if (file != null && Files.exists(file) && ConcertFile.isConcert(file)) {
            RoomProfile stored = ConcertFile.read(file).room();
            return stored.with(stored.room().asRequested(request));
        }
        return file != null && RoomFile.isRoom(file)
                ? RoomFile.read(file, request)
                : new RoomProfile(room(request), BassSettings.DEFAULT, DeviceRequest.AUTOMATIC);
    }

    /** Reads a built-in layout, a layout file, a room file or the room that a project holds, with its routing. */
    public static Room room(RoomRequest request) throws BadInputException {
        Path file = request.file();
        if (file != null && Files.exists(file) && FileKind.of(file) == FileKind.PROJECT) {
            return new ProjectFile(file).room(request);
        }
        return file != null && RoomFile.isRoom(file)
                ? RoomFile.read(file, request).room()
                : Room.load(request);
    }
}

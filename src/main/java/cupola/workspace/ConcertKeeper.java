package cupola.workspace;

import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.room.Connections;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.show.ShowPlace;
import cupola.workspace.show.ShowStatus;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the window's concert stored. Twice a second, the thread {@code cupola-concert} saves any change to the
 * concert's file, and notes the place in it for the start after a crash. Any thread may call it, but its methods use
 * the disk.
 */
final class ConcertKeeper implements AutoCloseable {
    private static final long POLL_MILLIS = 500;

    private final Workspace workspace;
    private final Path placeFile;
    private final ScheduledExecutorService saver =
            Executors.newSingleThreadScheduledExecutor(Faults.threads("cupola-concert"));

    private volatile @Nullable Path file;

    /** The concert as the file has it, and the file's hash, by which another program's changes are noticed. */
    private @Nullable Concert saved;

    private @Nullable String hash;
    private @Nullable ShowPlace place;
    private boolean polling;

    /** The room's timecode and MIDI as they were at the last look. */
    private Connections connections = Connections.NONE;

    ConcertKeeper(Workspace workspace, Path settings) {
        this.workspace = workspace;
        placeFile = Autosaves.own(settings, ShowPlace.EXTENSION);
    }

    /** Returns the open concert's file, or null. It does not use the disk. */
    @Nullable
    Path file() {
        return file;
    }

    /** Stores the last changes of any open concert, and opens one that a file holds. */
    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    synchronized void open(Concert concert, ConcertRun run, Path source, @Nullable String sourceHash) {
        flush();
        workspace.show().open(concert, run);
        file = source.toAbsolutePath();
        saved = concert;
        hash = sourceHash;
        connections = workspace.setup().connections();
        if (!polling && !saver.isShutdown()) {
            polling = true;
            saver.scheduleWithFixedDelay(
                    () -> Faults.survive("Saving the concert", this::flush), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Stores the last changes, and closes the concert. */
    synchronized void closeConcert() {
        flush();
        workspace.show().close();
        file = null;
        flush();
    }

    /** Writes the concert to another file, which is its file from then on. */
    synchronized void saveAs(Path other) throws BadInputException {
        Concert concert = workspace.show().status().concert();
        if (concert != null) {
            write(concert, other.toAbsolutePath());
            workspace.warn("concert-file", List.of());
        }
    }

    /** Stores any change now. Returns false, with a warning, if that has failed. */
    synchronized boolean flush() {
        followRoom();
        Concert concert = workspace.show().status().concert();
        Path own = file;
        String failure = "";
        try {
            if (concert != null && own != null && (saved == null || !ConcertFile.storesAlike(concert, saved))) {
                String onDisk = ProjectFile.hashOf(own);
                if (onDisk != null && hash != null && !onDisk.equals(hash)) {
                    throw new BadInputException(own, "another program has changed it");
                }
                write(concert, own);
            }
            saved = concert;
        } catch (BadInputException fault) {
            failure = fault.getMessage() + "; the concert's changes are not stored, so use Save Concert As";
        }
        notePlace(own == null || saver.isShutdown() ? null : placeIn(own));
        workspace.warn(
                "concert-file", failure.isEmpty() ? List.of() : List.of(new Warning("concert-unsaved", failure)));
        return failure.isEmpty();
    }

    /** Stores any last change, and forgets the place, since this is no crash. */
    @Override
    public synchronized void close() {
        saver.shutdown();
        flush();
    }

    /** Carries what the user changes of the room's timecode and MIDI into the concert's own copy of that room. */
    private void followRoom() {
        RoomProfile room = RoomProfile.of(workspace.setup());
        if (!room.connections().equals(connections)) {
            connections = room.connections();
            workspace
                    .show()
                    .edit(concert -> concert.isMeasuredFor(room)
                            ? concert.in(concert.room().with(room.connections()))
                            : concert);
        }
    }

    private void write(Concert concert, Path target) throws BadInputException {
        ConcertFile.write(concert, target);
        file = target;
        saved = concert;
        hash = ProjectFile.hashOf(target);
    }

    /** Returns where the evening would go on from, or null if it has not begun or is over. */
    private @Nullable ShowPlace placeIn(Path concert) {
        ShowStatus status = workspace.show().status();
        double seconds = workspace.seconds();
        if (status.present() != null
                && !workspace.hasEnded()
                && seconds < workspace.setup().scene().seconds()) {
            return new ShowPlace(concert.toString(), status.numberOf(status.present()), Math.floor(seconds));
        }
        boolean begun = status.present() != null || status.nextFromSeconds() > 0 || status.numberOf(status.next()) > 1;
        return status.next() == null || !begun
                ? null
                : new ShowPlace(concert.toString(), status.numberOf(status.next()), status.nextFromSeconds());
    }

    private void notePlace(@Nullable ShowPlace now) {
        try {
            if (now == null && place != null) {
                Files.deleteIfExists(placeFile);
            } else if (now != null && !now.equals(place)) {
                now.write(placeFile);
            }
            place = now;
            workspace.warn("concert-place", List.of());
        } catch (IOException fault) {
            String cause = BadInputException.of(placeFile, fault).getMessage();
            workspace.warn(
                    "concert-place",
                    List.of(new Warning("autosave-failed", cause + "; the place in the concert is not kept")));
        }
    }
}

package cupola.workspace;

import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens and saves layouts, remaps and calibrations for the window. Each action runs as a background job, and the
 * resulting room is remembered in the settings unless it belongs to a project. Any thread may call it.
 */
public final class RoomOpener {
    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;

    RoomOpener(Workspace workspace, Settings settings, Jobs jobs) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
    }

    /** Opens another room. It asks the user first if unsaved changes to the present one would be lost. */
    public void open(RoomRequest request) {
        runOrConfirm(() -> jobs.start("room", "Opening " + request.layout(), job -> load(request, job)));
    }

    /** Routes the room by a remap file or, if that is null, by the layout's own channel numbers. */
    public void remap(@Nullable Path table) {
        jobs.start("room", "Opening the remap", job -> applyRoom(room().remapped(table), job));
    }

    /** Exchanges left and right, now and whenever the layout is opened again. */
    public void mirror() {
        jobs.start("room", "Mirroring", job -> applyRoom(room().mirrored(), job));
    }

    public void saveLayout(Path file) {
        jobs.start("", "Saving the layout", job -> applyRoom(room().saveLayout(file), job));
    }

    public void saveRemap(Path file) {
        jobs.start("", "Saving the remap", job -> applyRoom(room().saveRemap(file), job));
    }

    /** Opens whichever of a layout, a remap and a calibration are not null, in that order and as one change. */
    void open(@Nullable Path layout, @Nullable Path remap, @Nullable Path calibration) {
        Runnable start = () -> jobs.start("room", "Opening the room", job -> {
            Room room = layout == null
                    ? room()
                    : Loader.room(settings.asLastRead(
                            RoomRequest.of(layout.toAbsolutePath().toString())));
            room = remap == null ? room : room.remapped(remap);
            applyRoom(calibration == null ? room : room.importing(calibration), job);
        });
        if (layout != null) {
            runOrConfirm(start);
        } else if (remap != null || calibration != null) {
            start.run();
        }
    }

    void load(RoomRequest request, Jobs.Job job) throws BadInputException {
        applyRoom(Loader.room(settings.asLastRead(request)), job);
    }

    private void runOrConfirm(Runnable replaceRoom) {
        if (room().unsaved().isEmpty()) {
            replaceRoom.run();
        } else {
            jobs.showNotice(new Notice(
                    "Another layout would discard " + room().unsaved() + " of "
                            + room().layout().name() + ", which the Speakers tab can save.",
                    new Notice.Remedy("Discard and Open", replaceRoom)));
        }
    }

    private Room room() {
        return workspace.setup().room();
    }

    private void applyRoom(Room room, Jobs.Job job) {
        job.commit(() -> workspace.changeRoom(_ -> room));
        Path file = room.request().file();
        if (file == null || !Words.name(file).endsWith(ProjectFile.EXTENSION)) {
            settings.remember(room.request());
        }
    }
}

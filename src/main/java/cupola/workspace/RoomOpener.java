package cupola.workspace;

import cupola.format.FileKind;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.room.Calibrations;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.store.Loader;
import cupola.workspace.store.NewerVersionException;
import cupola.workspace.store.RoomFile;
import cupola.workspace.store.RoomStore;
import cupola.workspace.store.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The window's actions on rooms: choosing, naming, exporting and restoring one, and opening or saving its layout, remap
 * and calibration. Another layout makes a new room, so the present one is never lost to it. Each action runs as a
 * background job, and any thread may call it.
 */
public final class RoomOpener {
    private static final String TOPIC = "room";

    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;
    private final RoomKeeper keeper;

    RoomOpener(Workspace workspace, Settings settings, Jobs jobs) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
        keeper = new RoomKeeper(workspace, settings);
    }

    public RoomKeeper keeper() {
        return keeper;
    }

    /** Opens a layout or a room file as a new room. It asks first if that means leaving a tuned room. */
    public void open(RoomRequest request) {
        open(request, null, null);
    }

    /** Moves into a stored room. */
    public void choose(String name) {
        jobs.start(TOPIC, "Opening " + name, job -> {
            keeper.flush();
            RoomProfile profile = readStored(name);
            jobs.withdraw(TOPIC);
            leave(job, () -> keeper.enter(profile, "Change Room", false));
        });
    }

    /** Makes a new room of the one that the open project was made for. It keeps the present ceiling and device. */
    public void useProjectsLayout() {
        jobs.start(TOPIC, "Opening the project's layout", job -> {
            RoomProfile madeFor = workspace.setup().madeFor();
            if (madeFor != null) {
                leave(job, () -> adopt(madeFor));
            }
        });
    }

    /** Gives the present room a name or, if {@code copy} is true, goes on in a copy of it that has this name. */
    public void rename(String name, boolean copy) {
        jobs.start("", "Naming the room", _ -> keeper.rename(Words.line(name).strip(), copy));
    }

    /** Asks whether to take a stored room off the list, and then does so. The present room cannot be removed. */
    public void remove(String name) {
        jobs.showNotice(Notice.about(
                TOPIC,
                "Remove the room " + Words.quote(name) + "?",
                new Notice.Remedy(
                        "Remove",
                        () -> jobs.start("", "Removing the room", _ -> {
                            if (name.equalsIgnoreCase(room().name())) {
                                throw new BadInputException(name, "this room is in use; choose another one first");
                            }
                            keeper.remove(name);
                        })),
                Notice.Remedy.CANCEL));
    }

    /** Puts the present room back as it was in an earlier version. What it is now becomes a version in turn. */
    public void restore(RoomStore.Version version) {
        jobs.start(TOPIC, "Restoring the room", job -> {
            RoomProfile earlier = RoomFile.read(version.file());
            leave(job, () -> keeper.enter(earlier.with(earlier.room().named(room().name())), "Restore Room", true));
        });
    }

    /** Writes the present room as one file, for another machine or for {@code --room}. */
    public void export(Path file) {
        save("Exporting the room", file, _ -> RoomFile.write(keeper.present(), file));
    }

    /**
     * Routes the room by a remap file or, if that is null, by the layout's own channel numbers. It asks first if that
     * would replace a routing of the room's own.
     */
    public void remap(@Nullable Path table) {
        retune(table == null ? "Clear Routing" : "Open Remap", true, room -> room.remapped(table));
    }

    /** Gives some buses the filters that Room EQ Wizard has exported to a file. */
    public void importFilters(Path file, List<Integer> buses) {
        retune("Import Filters", false, room -> Calibrations.fromFilters(room, buses, file));
    }

    /** Exchanges left and right, now and whenever the layout's file is opened again. */
    public void mirror() {
        workspace.history().step("Mirror", now -> now.with(now.room().mirrored()));
        RoomRequest request = room().request();
        jobs.start("", "Mirroring", _ -> rememberLayout(request));
    }

    public void saveLayout(Path file) {
        save("Saving the layout", file, _ -> room().saveLayout(file));
    }

    public void saveRemap(Path file) {
        save("Saving the remap", file, _ -> room().saveRemap(file));
    }

    /** Opens whichever of a layout or room, a remap and a calibration are not null, in that order and as one change. */
    void open(@Nullable RoomRequest layout, @Nullable Path remap, @Nullable Path calibration) {
        Tuning tuning = room -> {
            Room routed = remap == null ? room : room.remapped(remap);
            return calibration == null ? routed : Calibrations.fromTable(routed, calibration);
        };
        if (layout != null) {
            String name = layout.file() == null ? layout.layout() : Words.name(layout.file());
            runOrAsk(
                    room().isTuned() || (room().isNamed() && name.endsWith(RoomFile.EXTENSION)),
                    "Leave the room " + Words.quote(room().title()) + " for " + name + "? It stays stored as it is.",
                    "Open as a New Room",
                    () -> jobs.start(TOPIC, "Opening " + name, job -> {
                        RoomProfile profile = read(layout, tuning);
                        leave(job, () -> keeper.enterNew(profile));
                    }));
        } else if (remap != null || calibration != null) {
            retune(remap == null ? "Import Calibration" : "Open Remap", remap != null, tuning);
        }
    }

    /**
     * Moves into the window's first room: the one that the command line names, else the one that was in use last. It
     * works on the caller's thread, so that nothing can play or be opened before the room and its ceiling are in place.
     */
    void openAtStartup(@Nullable RoomRequest named) {
        String last = settings.roomName();
        try {
            if (last != null && !last.isEmpty()) {
                keeper.enter(readStored(last), "", false);
            } else if (last == null && named == null && !settings.room().equals(RoomRequest.DEFAULT)) {
                keeper.enterNew(read(settings.room(), room -> room));
            }
        } catch (BadInputException fault) {
            jobs.showFailure(
                    new Notice(fault.getMessage() + ". The room in use is " + room().title() + ".", Notice.Remedy.OK));
        }
        try {
            if (named != null) {
                enterForOneRun(named);
            }
        } catch (BadInputException fault) {
            jobs.showFailure(
                    new Notice(fault.getMessage() + ". The room in use is " + room().title() + ".", Notice.Remedy.OK));
        }
    }

    /** Moves into the command line's room. A bare layout does not take a tuned room's place at the next start. */
    private void enterForOneRun(RoomRequest request) throws BadInputException {
        Room before = room();
        RoomProfile profile = read(request, room -> room);
        keeper.enterNew(profile);
        if (before.isTuned() && !profile.room().isNamed() && !before.name().equals(room().name())) {
            settings.rememberRoom(before.name());
            jobs.showNotice(Notice.about(
                    TOPIC,
                    "The command line's layout is in use, without the tuning of your room " + Words.quote(before.name())
                            + ".",
                    new Notice.Remedy("Use My Room", () -> choose(before.name()))));
        }
    }

    /** Makes a new room of a project's, with the present ceiling, device, timecode and MIDI. */
    void adopt(RoomProfile projects) {
        RoomProfile present = keeper.present();
        keeper.enterNew(projects.with(projects.room().withCeiling(present.room().ceilingDb()))
                .with(present.device())
                .with(present.connections()));
    }

    /** A change of a room that reads a file. */
    private interface Tuning {
        Room apply(Room room) throws BadInputException;
    }

    /** Reads a stored room or, if its file is damaged or gone, the latest version that can be read. */
    private RoomProfile readStored(String name) throws BadInputException {
        try {
            return keeper.store().read(name);
        } catch (NewerVersionException newer) {
            throw newer;
        } catch (BadInputException fault) {
            for (RoomStore.Version version : keeper.store().versions(name)) {
                try {
                    RoomProfile earlier = RoomFile.read(version.file());
                    jobs.showNotice(new Notice(
                            fault.getMessage() + ". Its last earlier version is used instead; check it.",
                            Notice.Remedy.OK));
                    return earlier.with(earlier.room().named(name));
                } catch (BadInputException alsoDamaged) {
                    fault.addSuppressed(alsoDamaged);
                }
            }
            throw fault;
        }
    }

    private RoomProfile read(RoomRequest request, Tuning tuning) throws BadInputException {
        RoomProfile profile = Loader.profile(settings.asLastRead(request));
        if (!profile.room().isNamed()) {
            // A bare layout says nothing of the bass, the device or the ceiling, so those stay as they are.
            RoomProfile present = keeper.present();
            profile = present.with(profile.room().withCeiling(present.room().ceilingDb()));
        }
        Room room = tuning.apply(profile.room());
        rememberLayout(room.request());
        return profile.with(room);
    }

    /** Adds a layout to the recent files, with its side of azimuth. A room's or a project's file is left out. */
    private void rememberLayout(RoomRequest request) throws BadInputException {
        Path file = request.file();
        if (file == null || (Files.isRegularFile(file) && FileKind.of(file).isLayout())) {
            settings.remember(request);
        }
    }

    private void retune(String title, boolean reroutes, Tuning tuning) {
        runOrAsk(
                reroutes && room().rewired(),
                "That would replace the edited routing of " + Words.quote(room().title()) + ".",
                "Replace It",
                () -> jobs.start(TOPIC, title, job -> {
                    Room before = room();
                    Room tuned = tuning.apply(before);
                    job.commit(() -> workspace
                            .history()
                            .step(
                                    title,
                                    now -> now.layout() == before.layout()
                                            ? now.with(tuned.named(now.room().name()))
                                            : now));
                }));
    }

    private void save(String title, Path file, Jobs.Task writing) {
        jobs.start("", title, job -> {
            InputFiles.refuseOverwritingPiece(workspace.setup(), file);
            writing.run(job);
            workspace.log().add("Saved " + file);
        });
    }

    /** Ends a job by leaving the present room, but asks first if its changes could not be stored. */
    private void leave(Jobs.Job job, Runnable move) {
        if (keeper.flush()) {
            job.commit(move);
        } else {
            jobs.showFailure(Notice.about(
                    TOPIC,
                    "The changes to " + Words.quote(room().title())
                            + " could not be stored. Room > Export the Room keeps them.",
                    new Notice.Remedy(
                            "Leave It Anyway",
                            () -> jobs.start(TOPIC, "Changing the room", again -> again.commit(move))),
                    Notice.Remedy.CANCEL));
        }
    }

    private void runOrAsk(boolean ask, String question, String answer, Runnable action) {
        if (ask) {
            jobs.showNotice(Notice.about(TOPIC, question, new Notice.Remedy(answer, action), Notice.Remedy.CANCEL));
        } else {
            action.run();
        }
    }

    private Room room() {
        return workspace.setup().room();
    }
}

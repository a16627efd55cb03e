package cupola.workspace;

import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.sync.Timecode;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.ProjectJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the project file that the set-up belongs to and whether the set-up has changed since it was saved. While there
 * are unsaved changes, the thread {@code cupola-autosave} keeps a copy of them in the settings folder, for recovery
 * after a crash. The room is no part of that work, since {@link RoomKeeper} stores it. Any thread may call it.
 */
public final class Project implements AutoCloseable {
    private static final long AUTOSAVE_SECONDS = 2;

    private final Workspace workspace;
    private final Path settings;
    private final Path autosave;
    private final ScheduledExecutorService saver =
            Executors.newSingleThreadScheduledExecutor(Faults.threads("cupola-autosave"));
    private volatile @Nullable Path file;
    /** What the file holds, or null if the set-up was recovered and so differs from any file. */
    private volatile @Nullable ProjectJson saved;

    /** The hash of the file when it was last opened or saved, or null if that is not known. */
    private @Nullable String hash;

    private volatile boolean changed;
    private @Nullable ProjectJson autosaved;

    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    public Project(Workspace workspace, Path settings) {
        this.workspace = workspace;
        this.settings = settings;

        autosave = Autosaves.own(settings, ProjectFile.EXTENSION);
        saved = content(workspace.setup());
        saver.scheduleWithFixedDelay(
                () -> Faults.survive("Autosaving", this::autosave),
                AUTOSAVE_SECONDS,
                AUTOSAVE_SECONDS,
                TimeUnit.SECONDS);
    }

    /** Returns the project file, or null if the work has never been saved. */
    public @Nullable Path file() {
        return file;
    }

    /** Returns what {@link #hasChanges} gave at the last autosave check. It is quick enough for every repaint. */
    public boolean seemsChanged() {
        return changed;
    }

    public boolean hasChanges() {
        return differsFrom(workspace.setup());
    }

    /** Returns true if a set-up holds other work than was last opened or saved. */
    boolean differsFrom(Setup setup) {
        return !content(setup).equals(saved);
    }

    /** Returns true if {@code target} is the project's file, and another program has changed it since it was read. */
    public synchronized boolean isChangedOnDisk(Path target) throws BadInputException {
        Path own = file;
        String onDisk = own != null && isSameFile(own, target) ? ProjectFile.hashOf(target) : null;
        return hash != null && onDisk != null && !onDisk.equals(hash);
    }

    /** Saves the project, over whatever the file holds. */
    public synchronized void save(Path target) throws BadInputException {
        Setup setup = workspace.setup();
        InputFiles.refuseOverwrite(setup, target, true);
        ProjectFile.write(setup, target);
        file = target.toAbsolutePath();
        hash = ProjectFile.hashOf(target);
        saved = content(setup);
        autosave();
    }

    /**
     * Marks the set-up as unchanged, after opening a project file or, with nulls, a piece that has none.
     *
     * @param sourceHash the hash of the file, taken before it was read
     */
    synchronized void opened(@Nullable Path source, @Nullable String sourceHash) {
        file = source == null ? null : source.toAbsolutePath();
        hash = sourceHash;
        saved = content(workspace.setup());
        changed = false;
    }

    /** Counts what the command line has changed as part of what was opened. Recovered work stays unsaved. */
    synchronized void includeFlags() {
        if (saved != null) {
            opened(file, hash);
        }
    }

    /**
     * Marks the set-up as unsaved work on a project file, or on none, after a recovery or a relink. Returns true if
     * that work is now safe in this process's own autosave.
     */
    synchronized boolean recovered(@Nullable Path original, @Nullable String originalHash) {
        file = original == null ? null : original.toAbsolutePath();
        hash = originalHash;
        saved = null;
        autosaved = null;
        autosave();
        return autosaved != null;
    }

    /** Marks a set-up as the unchanged state of a concert's piece, which has no project file of its own to save to. */
    synchronized void staged(Setup setup) {
        opened(null, null);
        saved = content(setup);
    }

    /** Returns true if a file, under whatever path, is one of the {@link #orphans}. */
    boolean isOrphan(Path candidate) {
        return orphans().stream().anyMatch(orphan -> isSameFile(orphan, candidate));
    }

    /** Returns the autosaves of Cupola processes that crashed or were killed, the latest first. */
    List<Path> orphans() {
        return Autosaves.orphans(settings, ProjectFile.EXTENSION);
    }

    /** Stops autosaving and deletes the autosave. Call it once the user has saved, or has chosen not to. */
    @Override
    public synchronized void close() {
        saver.shutdown();
        saved = content(workspace.setup());
        autosave();
    }

    /** Brings the autosave up to date now. */
    public synchronized void autosave() {
        Setup setup = workspace.setup();
        ProjectJson now = content(setup);
        changed = !now.equals(saved) && !saver.isShutdown();
        try {
            if (!changed) {
                Files.deleteIfExists(autosave);
            } else if (!now.equals(autosaved)) {

                Files.createDirectories(Autosaves.folderIn(settings));
                ProjectFile.writeAutosave(setup, autosave, file, hash);
            }
            autosaved = changed ? now : null;
            workspace.warn("autosave", List.of());
        } catch (IOException fault) {
            workspace.warn(
                    "autosave",
                    List.of(new Warning(
                            "autosave-failed",
                            BadInputException.of(Autosaves.folderIn(settings), fault)
                                            .getMessage() + "; there is no autosave")));
        }
    }

    /**
     * Returns the part of a set-up that counts as the user's work. With no project file, the loop switch does not, and
     * in a concert the start label is the running order's.
     */
    private ProjectJson content(Setup setup) {
        Setup own = setup.show().present() == null
                ? setup
                : setup.with(setup.rehearsal().startingAt(Timecode.ZERO));
        return ProjectJson.workIn(file != null ? own : own.with(own.transport().withLoop(false)));
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException missing) {
            return false;
        }
    }
}

package cupola.workspace;

import cupola.format.StagedFile;
import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.ProjectJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the project file that the set-up belongs to and whether the set-up has changed since it was saved. While there
 * are unsaved changes, the thread {@code cupola-autosave} keeps a copy of them in the settings folder, for recovery
 * after a crash. Any thread may call it.
 */
public final class Project implements AutoCloseable {
    private static final long AUTOSAVE_SECONDS = 2;

    private final Workspace workspace;
    private final Path folder;

    /** The autosave is named after this process and its start time, so another can tell when its owner has died. */
    private final Path autosave;

    private final ScheduledExecutorService saver = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("cupola-autosave").daemon().factory());
    private volatile @Nullable Path file;
    /** What the file holds, or null if the set-up was recovered and so differs from any file. */
    private volatile @Nullable ProjectJson saved;

    private volatile boolean changed;
    private @Nullable ProjectJson autosaved;

    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    public Project(Workspace workspace, Path settings) {
        this.workspace = workspace;
        folder = settings.resolve("autosave");

        autosave = folder.resolve(nameOf(ProcessHandle.current()));
        saved = content(workspace.setup());
        saver.scheduleWithFixedDelay(this::autosave, AUTOSAVE_SECONDS, AUTOSAVE_SECONDS, TimeUnit.SECONDS);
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
        return !content(workspace.setup()).equals(saved);
    }

    /** Returns true if opening another piece would discard more than a few fader moves. */
    public boolean hasWorkAtStake() {
        Setup setup = workspace.setup();
        return hasChanges()
                && (file != null
                        || !setup.piece().edits().isEmpty()
                        || !setup.rehearsal().isEmpty()
                        || !setup.mix().groups().isEmpty());
    }

    public synchronized void save(Path target) throws BadInputException {
        Setup setup = workspace.setup();
        InputFiles.refuseOverwrite(setup, target, true);
        ProjectFile.write(setup, target);
        file = target.toAbsolutePath();
        workspace.changeRoom(room -> room == setup.room() ? room.savedInProject(target) : room);
        saved = content(setup);
        autosave();
    }

    /** Marks the set-up as unchanged, after opening a project file or, with null, a piece that has none. */
    synchronized void opened(@Nullable Path source) {
        file = source == null ? null : source.toAbsolutePath();
        saved = content(workspace.setup().with(workspace.setup().room().withoutChanges()));
        changed = false;
    }

    /** Marks the set-up as unsaved work on a project file, or on none, after a recovery or a relink. */
    synchronized void recovered(@Nullable Path original) {
        file = original;
        saved = null;
        autosave();
    }

    /** Returns the autosaves of Cupola processes that crashed or were killed, the latest first. */
    List<Path> orphans() {
        Set<String> living = ProcessHandle.allProcesses().map(Project::nameOf).collect(Collectors.toSet());
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(
                            one -> Words.name(one).endsWith(ProjectFile.EXTENSION) && !living.contains(Words.name(one)))
                    .sorted(Comparator.comparingLong((Path one) -> one.toFile().lastModified())
                            .reversed())
                    .toList();
        } catch (IOException none) {
            return List.of();
        }
    }

    /** Stops autosaving and deletes the autosave. Call it once the user has saved, or has chosen not to. */
    @Override
    public synchronized void close() {
        saver.shutdown();
        saved = content(workspace.setup());
        autosave();
    }

    private synchronized void autosave() {
        Setup setup = workspace.setup();
        ProjectJson now = content(setup);
        changed = !now.equals(saved) && !saver.isShutdown();
        try {
            if (!changed) {
                Files.deleteIfExists(autosave);
            } else if (!now.equals(autosaved)) {

                Files.createDirectories(folder);
                StagedFile.write(
                        autosave, JsonOutput.write(ProjectJson.of(setup).asAutosaveOf(file)));
            }
            autosaved = changed ? now : null;
            workspace.warn("autosave", List.of());
        } catch (IOException fault) {
            workspace.warn(
                    "autosave",
                    List.of(new Warning(
                            "autosave-failed",
                            BadInputException.of(folder, fault).getMessage() + "; there is no autosave")));
        }
    }

    /**
     * Returns the part of a set-up that counts as the user's work. Until there is a project file, choosing a layout or
     * switching the loop is not a change worth asking about.
     */
    private ProjectJson content(Setup setup) {
        if (file != null) {
            return ProjectJson.of(setup);
        }
        ProjectJson json = ProjectJson.of(setup.with(setup.transport().withLoop(false)));
        return setup.room().unsaved().isEmpty() ? json.withoutRoom() : json;
    }

    private static String nameOf(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L) / 60 + ProjectFile.EXTENSION;
    }
}

package cupola.workspace;

import cupola.format.StagedFile;
import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.RequestJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file that the set-up belongs to, whether it has changed since, and its autosave. Any thread. */
public final class Project implements AutoCloseable {
    private static final long AUTOSAVE_SECONDS = 2;

    private final Workspace workspace;
    private final Path folder;
    private final RequestJson absolute;
    /** Named for this process and its start, so that another can tell when it has died. */
    private final Path autosave;

    private final ScheduledExecutorService saver = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("cupola-autosave").daemon().factory());
    private volatile @Nullable Path file;
    private volatile Map<String, Object> saved;
    private volatile boolean changed;
    private @Nullable Map<String, Object> autosaved;

    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    public Project(Workspace workspace, Path settings) {
        this.workspace = workspace;
        folder = settings.resolve("autosave");
        absolute = new RequestJson(folder, false);
        autosave = folder.resolve(nameOf(ProcessHandle.current()));
        saved = content(workspace.setup());
        saver.scheduleWithFixedDelay(this::autosave, AUTOSAVE_SECONDS, AUTOSAVE_SECONDS, TimeUnit.SECONDS);
    }

    /** Null until it is first saved. */
    public @Nullable Path file() {
        return file;
    }

    /** As {@link #hasChanges}, at the last look; quick. */
    public boolean seemsChanged() {
        return changed;
    }

    public boolean hasChanges() {
        return !content(workspace.setup()).equals(saved);
    }

    /** Whether another scene would discard more than a few faders. */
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
        workspace.changeRoom(room -> room == setup.room() ? room.keptIn(target) : room);
        saved = content(setup);
        autosave();
    }

    /** The set-up is now as a file has it, or with null as a scene was opened. */
    synchronized void opened(@Nullable Path source) {
        file = source == null ? null : source.toAbsolutePath();
        saved = content(workspace.setup().with(workspace.setup().room().withoutChanges()));
        changed = false;
    }

    /** The set-up is an autosave's, and so differs from its file. */
    synchronized void recovered(@Nullable Path original) {
        file = original;
        saved = Map.of();
        autosave();
    }

    /** The autosaves of programs that did not end in good order, the latest first. */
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

    /** The user has saved, or chosen not to. */
    @Override
    public synchronized void close() {
        saver.shutdown();
        saved = content(workspace.setup());
        autosave();
    }

    private synchronized void autosave() {
        Setup setup = workspace.setup();
        Map<String, Object> now = content(setup);
        changed = !now.equals(saved) && !saver.isShutdown();
        try {
            if (!changed) {
                Files.deleteIfExists(autosave);
            } else if (!now.equals(autosaved)) {
                Map<String, Object> json = ProjectFile.json(setup, absolute);
                json.putAll(JsonOutput.object("autosaveOf", file));
                Files.createDirectories(folder);
                StagedFile.write(autosave, JsonOutput.write(json));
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

    /** With no project, choosing a layout or switching the loop is not a change worth asking about. */
    private Map<String, Object> content(Setup setup) {
        Map<String, Object> json =
                ProjectFile.json(file == null ? setup.with(setup.transport().withLoop(false)) : setup, absolute);
        if (file == null && setup.room().unsaved().isEmpty()) {
            json.keySet().removeAll(Set.of("layout", "outputs", "routing"));
        }
        return json;
    }

    private static String nameOf(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L) / 60 + ProjectFile.EXTENSION;
    }
}

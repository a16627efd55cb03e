package cupola.workspace;

import cupola.format.FileKind;
import cupola.format.adm.BrokenMetadataException;
import cupola.format.plain.PlainAudio;
import cupola.mix.Mix;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.Settings;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens scenes, projects and SOFA files for the window, and saves projects. Each action runs as a background job. A
 * failure becomes a notice and leaves the set-up as it was. Any thread may call it.
 */
public final class Opener {
    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;
    private final Project project;
    private final RoomOpener rooms;
    private final Importer importer;
    private final BiConsumer<String, Consumer<Path>> chooser;

    /**
     * Creates the opener of a workspace.
     *
     * @param chooser shows a file dialogue with a title, and passes on the chosen file; a notice's button calls it
     */
    public Opener(
            Workspace workspace,
            Settings settings,
            Jobs jobs,
            Project project,
            BiConsumer<String, Consumer<Path>> chooser) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
        this.project = project;
        this.chooser = chooser;
        rooms = new RoomOpener(workspace, settings, jobs);
        importer = new Importer(workspace, jobs);
    }

    /** Returns the sample scenes that are installed with the program, if there are any. */
    public static List<Path> samples() {
        try {
            Path folder = Path.of(Opener.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .resolveSibling("sample-scenes");
            return Stream.of("night-garden", "spiral-adm.wav")
                    .map(folder::resolve)
                    .filter(Files::exists)
                    .toList();
        } catch (URISyntaxException unknownLocation) {
            return List.of();
        }
    }

    public RoomOpener rooms() {
        return rooms;
    }

    public Importer importer() {
        return importer;
    }

    /** Starts an empty piece in the same room. It asks the user first if unsaved work would be lost. */
    public void newProject() {
        Runnable start = () -> jobs.start(
                "scene",
                "Starting a project",
                job -> job.commit(() -> {
                    workspace.change(now -> now.with(Piece.blank("Untitled"))
                            .with(now.transport()
                                    .withPlaying(false)
                                    .withoutRegion()
                                    .seekTo(0)));
                    project.opened(null);
                }));
        runOrConfirm("A new project", "Discard", project.hasWorkAtStake(), start);
    }

    /**
     * Opens the window's first room and piece: those that the command line names, else those that were open last, else
     * a sample scene. A step that fails does not stop the others. Then it offers to recover any autosave left by a
     * crash.
     */
    public void openAtStartup(Launch launch) {
        PieceRequest piece = Stream.of(
                        launch.piece(),
                        settings.piece(),
                        samples().stream().findFirst().map(PieceRequest::of).orElse(null))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        RoomRequest room = launch.room();
        Path hrtf = launch.hrtf() != null ? launch.hrtf() : settings.hrtf();
        List<Jobs.Task> steps = List.of(
                job -> rooms.load(room == null ? settings.room() : room, job),
                job -> {
                    if (launch.inputs() > 0 && launch.piece() == null) {
                        job.commit(() -> workspace.change(now -> now.with(Piece.blank("Live"))));
                    } else if (piece != null) {
                        load(piece, job);
                    }
                    job.commit(() -> workspace.change(now ->
                            now.editing(now.piece().withInputs(launch.inputs()).scene())));
                },
                job -> {
                    if (room != null && project.file() != null) {
                        rooms.load(room, job);
                    }
                    Mix mix = launch.mix()
                            .mixFor(workspace.setup().mix(), workspace.setup().scene());
                    job.commit(() -> workspace.change(now -> now.with(mix)));
                    project.opened(project.file());
                },
                job -> loadHrtf(hrtf, job));
        jobs.start("scene", "Opening", job -> {
            for (Jobs.Task step : steps) {
                try {
                    step.run(job);
                } catch (BadInputException fault) {
                    jobs.showNotice(new Notice(String.valueOf(fault.getMessage())));
                }
            }
            project.orphans().stream().findFirst().ifPresent(this::offerRecovery);
        });
    }

    /**
     * Opens dropped or chosen files, each according to its content. They may be a project or a scene, a layout, a
     * remap, a calibration, a SOFA file, or one of each.
     */
    public void open(List<Path> files) {
        open(files, false);
    }

    /**
     * Opens files as {@link #open(List)} does. If {@code adding} is true and the files are all plain audio, they are
     * added to the present piece instead of replacing it.
     */
    public void open(List<Path> files, boolean adding) {
        jobs.start("", title(files), job -> {
            Map<FileKind, List<Path>> byKind = new EnumMap<>(FileKind.class);
            List<String> skipped = new ArrayList<>();
            for (Path file : files) {
                try {
                    FileKind kind = FileKind.of(file);
                    byKind.computeIfAbsent(kind.isLayout() ? FileKind.JSON_LAYOUT : kind, _ -> new ArrayList<>())
                            .add(file);
                } catch (BadInputException fault) {
                    skipped.add(fault.getMessage());
                }
            }
            List<Path> audio = byKind.getOrDefault(FileKind.AUDIO, List.of());
            boolean addsToPiece = adding && byKind.size() == 1 && !audio.isEmpty() && Importer.arePlain(audio);
            job.commit(() -> {
                if (addsToPiece) {
                    importer.add(audio);
                } else {
                    openScene(byKind);
                }
                rooms.open(
                        first(byKind, FileKind.JSON_LAYOUT),
                        first(byKind, FileKind.REMAP),
                        first(byKind, FileKind.CALIBRATION));
                byKind.getOrDefault(FileKind.SOFA, List.of()).stream().limit(1).forEach(this::openHrtf);
                if (!skipped.isEmpty()) {
                    jobs.showNotice(new Notice(Words.some(skipped)));
                }
            });
        });
    }

    /** Opens a scene or a project. Unless it is the open one, it asks the user first if unsaved work would be lost. */
    public void open(PieceRequest request) {
        open(request, !isOpen(request) && project.hasWorkAtStake());
    }

    private void open(PieceRequest request, boolean ask) {
        runOrConfirm(
                "Opening " + Words.name(request.file()),
                "Discard and Open",
                ask,
                () -> jobs.start("scene", title(request.files()), job -> load(request, job)));
    }

    /** Runs {@code start} at once or, if {@code ask} is true, offers it as the button of a notice. */
    private void runOrConfirm(String action, String answer, boolean ask, Runnable start) {
        if (ask) {
            jobs.showNotice(new Notice(
                    action + " would discard unsaved changes; File > Save Project keeps them.",
                    new Notice.Remedy(answer, start)));
        } else {
            start.run();
        }
    }

    /** Loads a SOFA file's HRTF for the binaural mix, and remembers the choice. Null selects the built-in HRTF. */
    public void openHrtf(@Nullable Path sofa) {
        jobs.start("head", "Opening the head", job -> {
            loadHrtf(sofa, job);
            settings.rememberHead(sofa);
        });
    }

    /** Saves the project. If that succeeds, it runs {@code then} on the job's thread. */
    public void saveProject(Path file, Runnable then) {
        jobs.start("", "Saving the project", _ -> {
            project.save(file);
            settings.remember(PieceRequest.of(file));
            workspace.log().add("Saved " + file);
            then.run();
        });
    }

    private void openScene(Map<FileKind, List<Path>> byKind) {
        Path scene = first(byKind, FileKind.LUSID);
        Path folder = first(byKind, FileKind.FOLDER);
        Path saved = first(byKind, FileKind.PROJECT);
        List<Path> audio = byKind.getOrDefault(FileKind.AUDIO, List.of());
        if (saved != null) {
            open(
                    PieceRequest.of(saved),
                    project.hasWorkAtStake()
                            || !workspace.setup().room().unsaved().isEmpty());
        } else if (scene != null) {
            PieceRequest bare = PieceRequest.of(scene);
            if (folder != null) {
                open(bare.withAudio(folder));
            } else {
                open(audio.size() == 1 ? bare.withAudio(audio.getFirst()) : bare);
            }
        } else if (!audio.isEmpty()) {
            open(PieceRequest.of(audio.stream().sorted(PlainAudio.BY_NAME).toArray(Path[]::new)));
        } else {
            Stream.of(folder, first(byKind, FileKind.ADM_XML))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(file -> open(PieceRequest.of(file)));
        }
    }

    private boolean isOpen(PieceRequest request) {
        PieceRequest present = workspace.setup().piece().request();
        return present != null && present.files().equals(request.files());
    }

    private void load(PieceRequest request, Jobs.Job job) throws BadInputException {
        if (ProjectFile.isProject(request)) {
            loadProject(request.file(), null, job);
            return;
        }
        try {
            Piece piece = Loader.piece(request);
            boolean again = isOpen(request);
            job.commit(() -> workspace.change(now -> now.with(piece)));
            if (!again) {
                project.opened(null);
            }
            workspace.log().add("Opened " + request.file());
            if (project.file() == null) {
                settings.remember(request);
            }
        } catch (BrokenMetadataException fault) {
            job.commit(() -> jobs.showNotice(new Notice(
                    String.valueOf(fault.getMessage()),
                    new Notice.Remedy("Open as Plain Tracks", () -> open(request.asPlain())))));
        }
    }

    /**
     * Opens a project or an autosave. If its scene cannot be opened, a notice offers to relink it.
     *
     * @param found where the user says that the project's scene now lies, or null to use the stored path
     */
    private void loadProject(Path file, @Nullable Path found, Jobs.Job job) throws BadInputException {
        ProjectFile saved = new ProjectFile(file);
        PieceRequest scene = saved.scene();
        Piece piece;
        try {
            piece = found == null || scene == null ? saved.piece() : saved.edited(Loader.piece(scene.movedTo(found)));
        } catch (BadInputException fault) {
            job.commit(() -> jobs.showNotice(new Notice(
                    Words.name(file) + " cannot open its scene: " + fault.getMessage(),
                    new Notice.Remedy(
                            "Relink…",
                            () -> chooser.accept(
                                    "The scene of " + Words.name(file),
                                    moved -> jobs.start(
                                            "scene", "Relinking", again -> loadProject(file, moved, again)))))));
            return;
        }
        UnaryOperator<Setup> opening = saved.opening(piece);
        job.commit(() -> workspace.change(opening));
        workspace.log().add("Opened " + file);
        if (project.orphans().contains(file)) {
            project.recovered(saved.original());
            discard(file);
        } else {
            project.opened(file);
            settings.remember(PieceRequest.of(file));
            if (found != null) {
                project.recovered(file);
            }
        }
    }

    private void offerRecovery(Path autosave) {
        jobs.showNotice(new Notice(
                "Cupola did not close in good order, and left unsaved changes.",
                new Notice.Remedy("Recover", () -> open(PieceRequest.of(autosave))),
                new Notice.Remedy("Discard", () -> jobs.start("", "Discarding", _ -> discard(autosave)))));
    }

    private void loadHrtf(@Nullable Path sofa, Jobs.Job job) throws BadInputException {
        Headphones phones = workspace.setup().headphones().withSofaFile(sofa);
        job.commit(() -> workspace.change(
                now -> now.with(phones.withOutput(now.headphones().output()))));
    }

    private static void discard(Path autosave) throws BadInputException {
        try {
            Files.deleteIfExists(autosave);
        } catch (IOException fault) {
            throw BadInputException.of(autosave, fault);
        }
    }

    private static @Nullable Path first(Map<FileKind, List<Path>> byKind, FileKind kind) {
        return byKind.containsKey(kind) ? byKind.get(kind).getFirst() : null;
    }

    private static String title(List<Path> files) {
        return "Opening " + (files.size() == 1 ? Words.name(files.getFirst()) : Words.count(files.size(), "file"));
    }
}

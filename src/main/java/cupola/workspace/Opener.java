package cupola.workspace;

import cupola.format.FileKind;
import cupola.format.adm.BrokenMetadataException;
import cupola.format.plain.AudioFolder;
import cupola.measure.Target;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens scenes, projects and SOFA files for the window. A project leaves the user's room as it is. Each action runs as
 * a background job. A failure becomes a notice and leaves the set-up as it was. Any thread may call it.
 */
public final class Opener {
    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;
    private final Project project;
    private final RoomOpener rooms;
    private final Measurer measurer;
    private final ConcertOpener concerts;
    private final Importer importer;
    private final ProjectSaver saver;
    private final FileChoices choices;

    public Opener(Workspace workspace, Settings settings, Jobs jobs, Project project, FileChoices choices) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
        this.project = project;
        this.choices = choices;
        saver = new ProjectSaver(workspace, settings, jobs, project, choices, file -> start(PieceRequest.of(file)));
        rooms = new RoomOpener(workspace, settings, jobs);
        measurer = new Measurer(workspace, jobs, rooms.keeper());
        concerts = new ConcertOpener(workspace, settings, jobs, project, saver, rooms);
        importer = new Importer(workspace, jobs);
    }

    public RoomOpener rooms() {
        return rooms;
    }

    public Measurer measurer() {
        return measurer;
    }

    public ConcertOpener concerts() {
        return concerts;
    }

    public ProjectSaver saver() {
        return saver;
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
                    workspace.history().changeAndForget(now -> withNewPiece(now, Piece.blank("Untitled"))
                            .with(now.transport()
                                    .withPlaying(false)
                                    .withoutRegion()
                                    .seekTo(0)));
                    project.opened(null, null);
                }));
        saver.confirmDiscard("A new project", "Start", start);
    }

    /** Opens the window's first room and piece, as {@link Startup} says. */
    public void openAtStartup(Launch launch) {
        new Startup(this, workspace, settings, jobs, project).run(launch);
    }

    /**
     * Opens dropped or chosen files, each according to its content. They may be a concert, a project or a scene, a
     * layout or a room, a remap, a calibration, a measurement, a SOFA file, or one of each.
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
                    byKind.computeIfAbsent(kind.isLayout() ? FileKind.ROOM : kind, _ -> new ArrayList<>())
                            .add(file);
                } catch (BadInputException fault) {
                    skipped.add(fault.getMessage());
                }
            }
            byKind.forEach((kind, same) -> same.stream()
                    .skip(kind == FileKind.AUDIO ? same.size() : 1)
                    .forEach(file -> skipped.add(file + ": not opened, since " + same.getFirst() + " is")));
            byKind.getOrDefault(FileKind.FILTERS, List.of())
                    .forEach(file ->
                            skipped.add(file + ": choose a speaker in the EQ tab, and drop these filters there"));
            List<Path> audio = byKind.getOrDefault(FileKind.AUDIO, List.of());
            boolean addsToPiece = adding && byKind.size() == 1 && !audio.isEmpty() && Importer.arePlain(audio);
            Path layout = first(byKind, FileKind.ROOM);
            job.commit(() -> {
                if (addsToPiece) {
                    importer.add(audio);
                } else {
                    openScene(byKind);
                }
                rooms.open(
                        layout == null
                                ? null
                                : RoomRequest.of(layout.toAbsolutePath().toString()),
                        first(byKind, FileKind.REMAP),
                        first(byKind, FileKind.CALIBRATION));
                byKind.getOrDefault(FileKind.SOFA, List.of()).stream().limit(1).forEach(this::openHrtf);
                byKind.getOrDefault(FileKind.MEASUREMENT, List.of()).stream()
                        .limit(1)
                        .forEach(file -> measurer.open(file, Target.FLAT));
                if (!skipped.isEmpty()) {
                    jobs.showNotice(new Notice(Words.some(skipped)));
                }
            });
        });
    }

    /** Opens a scene or a project. Unless it is the open one, it asks the user first if unsaved work would be lost. */
    public void open(PieceRequest request) {
        if (isOpen(request)) {
            start(request);
        } else {
            saver.confirmDiscard("Opening " + Words.name(request.file()), "Open", () -> start(request));
        }
    }

    private void start(PieceRequest request) {
        jobs.start("scene", title(request.files()), job -> load(request, job));
    }

    /** Loads a SOFA file's HRTF for the binaural mix, and remembers the choice. Null selects the built-in HRTF. */
    public void openHrtf(@Nullable Path sofa) {
        jobs.start("head", "Opening the head", job -> {
            loadHrtf(sofa, job);
            settings.rememberHead(sofa);
        });
    }

    private void openScene(Map<FileKind, List<Path>> byKind) {
        Path scene = first(byKind, FileKind.LUSID);
        Path folder = first(byKind, FileKind.FOLDER);
        Path saved = first(byKind, FileKind.PROJECT);
        Path concert = first(byKind, FileKind.CONCERT);
        List<Path> audio = byKind.getOrDefault(FileKind.AUDIO, List.of());
        if (concert != null) {
            concerts.open(concert);
        } else if (saved != null) {
            open(PieceRequest.of(saved));
        } else if (scene != null) {
            PieceRequest bare = PieceRequest.of(scene);
            if (folder != null) {
                open(bare.withAudio(folder));
            } else {
                open(audio.size() == 1 ? bare.withAudio(audio.getFirst()) : bare);
            }
        } else if (!audio.isEmpty()) {
            open(PieceRequest.of(audio.stream().sorted(AudioFolder.BY_NAME).toArray(Path[]::new)));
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

    void load(PieceRequest request, Jobs.Job job) throws BadInputException {
        if (ProjectFile.isProject(request)) {
            loadProject(request, null, job);
            return;
        } else if (request.files().size() == 1 && concerts.tookAsConcert(request.file(), job)) {
            return;
        }
        try {
            Piece piece = Loader.piece(request);
            job.commit(() -> {
                if (isOpen(request)) {
                    // Choosing how to read a bare piece, such as its programme, is not by itself work to be saved.
                    boolean untouched = project.file() == null && !project.hasChanges();
                    workspace.history().changeReading(now -> now.with(piece));
                    if (untouched) {
                        project.opened(null, null);
                    }
                } else {
                    workspace.history().changeAndForget(now -> withNewPiece(now, piece));
                    project.opened(null, null);
                    jobs.withdraw(ProjectSaver.UNSAVED);
                }
            });
            workspace.log().add("Opened " + request.file());
            if (project.file() == null && !workspace.show().isOpen()) {
                settings.remember(request);
            }
        } catch (BrokenMetadataException fault) {
            job.commit(() -> jobs.showNotice(new Notice(
                    String.valueOf(fault.getMessage()),
                    new Notice.Remedy("Open as Plain Tracks", () -> open(request.asPlain())))));
        }
    }

    /** Returns a set-up with another piece. It starts on the automatic panner if the present one is a project's. */
    private Setup withNewPiece(Setup now, Piece piece) {
        Setup opened = now.with(piece);
        return project.file() == null
                ? opened
                : opened.with(opened.mix().with(Parameter.SPATIALIZER, Spatializer.AUTO.ordinal()));
    }

    /**
     * Opens a project or an autosave. If its scene cannot be opened, a notice offers to relink it.
     *
     * @param found where the user says that the project's scene now lies, or null to use the stored path
     */
    private void loadProject(PieceRequest request, @Nullable Path found, Jobs.Job job) throws BadInputException {
        Path file = request.file();
        String hash = ProjectFile.hashOf(file);
        ProjectFile saved = new ProjectFile(file);
        Piece piece;
        try {
            piece = saved.piece(scene -> (found == null ? scene : scene.movedTo(found)).overriddenBy(request));
        } catch (BadInputException fault) {
            job.commit(() -> jobs.showNotice(new Notice(
                    Words.name(file) + " cannot open its scene: " + fault.getMessage(),
                    new Notice.Remedy(
                            "Relink…",
                            () -> choices.chooseFile(
                                    "The scene of " + Words.name(file),
                                    moved -> saver.confirmDiscard(
                                            "Opening " + Words.name(file),
                                            "Open",
                                            () -> jobs.start(
                                                    "scene",
                                                    "Relinking",
                                                    again -> loadProject(request, moved, again))))))));
            return;
        }
        UnaryOperator<Setup> visit = saved.visiting(piece);
        RoomProfile own = saved.profile();
        job.commit(() -> {
            if (!rooms.keeper().hasRoom() && !own.soundsLike(RoomProfile.of(workspace.setup()))) {
                rooms.adopt(own);
            }
            workspace.history().changeAndForget(visit);
        });
        jobs.withdraw(ProjectSaver.UNSAVED);
        workspace.log().add("Opened " + file);
        if (!project.isOrphan(file)) {
            project.opened(file, hash);
            settings.remember(PieceRequest.of(file));
            if (found != null) {
                project.recovered(file, hash);
            }
        } else if (project.recovered(saved.original(), saved.originalHash())) {
            Autosaves.discard(file);
        }
    }

    void loadHrtf(@Nullable Path sofa, Jobs.Job job) throws BadInputException {
        Headphones phones = workspace.setup().headphones().withSofaFile(sofa);
        job.commit(() -> workspace.change(
                now -> now.with(phones.withOutput(now.headphones().output()))));
    }

    private static @Nullable Path first(Map<FileKind, List<Path>> byKind, FileKind kind) {
        return byKind.containsKey(kind) ? byKind.get(kind).getFirst() : null;
    }

    private static String title(List<Path> files) {
        return "Opening " + (files.size() == 1 ? Words.name(files.getFirst()) : Words.count(files.size(), "file"));
    }
}

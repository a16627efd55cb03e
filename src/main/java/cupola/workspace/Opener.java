package cupola.workspace;

import cupola.format.FileKind;
import cupola.format.adm.BrokenMetadataException;
import cupola.format.plain.PlainAudio;
import cupola.mix.Mix;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens and saves files for the window, in the background. What fails leaves the set-up as it was. Any thread. */
public final class Opener {
    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;

    public Opener(Workspace workspace, Settings settings, Jobs jobs) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
    }

    /** The scenes that come with the program. */
    public static List<Path> samples() {
        try {
            Path folder = Path.of(Opener.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                    .resolveSibling("sample-scenes");
            return Stream.of("night-garden", "spiral-adm.wav").map(folder::resolve).filter(Files::exists).toList();
        } catch (URISyntaxException unplaced) {
            return List.of();
        }
    }

    /** Opens what the command line names, else what was open last, else a sample. */
    public void begin(Launch launch) {
        PieceRequest last = settings.piece();
        PieceRequest sample = samples().stream().findFirst().map(PieceRequest::of).orElse(null);
        PieceRequest piece = launch.piece() != null ? launch.piece() : last != null ? last : sample;
        jobs.start("scene", "Opening", job -> {
            try {
                loadRoom(launch.room() != null ? launch.room() : settings.room(), job);
            } catch (BadInputException fault) {
                jobs.tell(new Notice(fault.getMessage() + "; the layout is " + workspace.setup().layout().name()));
            }
            if (piece != null) {
                loadPiece(piece, job);
            }
            Mix mix = launch.mix().mixFor(workspace.setup().scene());
            job.commit(() -> workspace.change(now -> now.with(mix)));
        });
    }

    /** Opens whatever was dropped: a scene, a layout, a remap, a calibration, or one of each. */
    public void open(List<Path> files) {
        jobs.start("", title(files), job -> {
            Map<FileKind, List<Path>> sorted = new EnumMap<>(FileKind.class);
            List<String> skipped = new ArrayList<>();
            for (Path file : files) {
                try {
                    FileKind kind = FileKind.of(file);
                    sorted.computeIfAbsent(kind.isLayout() ? FileKind.JSON_LAYOUT : kind, _ -> new ArrayList<>())
                            .add(file);
                } catch (BadInputException fault) {
                    skipped.add(fault.getMessage());
                }
            }
            job.commit(() -> {
                openScene(sorted);
                openRoom(sorted);
                if (!skipped.isEmpty()) {
                    jobs.tell(new Notice(Words.some(skipped)));
                }
            });
        });
    }

    public void open(PieceRequest request) {
        jobs.start("scene", title(request.files()), job -> loadPiece(request, job));
    }

    /** Asks first if changes to the room would be lost. */
    public void open(RoomRequest request) {
        guarded(() -> jobs.start("room", "Opening " + request.layout(), job -> loadRoom(request, job)));
    }

    /** Plays through a remap, or with null through the layout's own channels. */
    public void remap(@Nullable Path table) {
        jobs.start("room", "Opening the remap", job -> reloadRoom(workspace.setup().room().request().withRemap(table),
                false, job));
    }

    /** Reads the layout with the other sign of azimuth, now and whenever it is opened again. */
    public void mirror() {
        Room room = workspace.setup().room();
        jobs.start("room", "Mirroring", job -> reloadRoom(
                room.request().withAzimuth(room.layout().conventions().azimuth().opposite()), room.rewired(), job));
    }

    public void saveLayout(Path file) {
        jobs.start("", "Saving the layout", job -> take(workspace.setup().room().saveLayout(file), job));
    }

    public void saveRemap(Path file) {
        jobs.start("", "Saving the remap", job -> take(workspace.setup().room().saveRemap(file), job));
    }

    private void openScene(Map<FileKind, List<Path>> sorted) {
        List<Path> scenes = sorted.getOrDefault(FileKind.LUSID, List.of());
        List<Path> folders = sorted.getOrDefault(FileKind.FOLDER, List.of());
        List<Path> audio = sorted.getOrDefault(FileKind.AUDIO, List.of());
        if (!scenes.isEmpty()) {
            PieceRequest scene = PieceRequest.of(scenes.getFirst());
            open(!folders.isEmpty() ? scene.withAudio(folders.getFirst())
                    : audio.size() == 1 ? scene.withAudio(audio.getFirst()) : scene);
        } else if (!audio.isEmpty()) {
            open(PieceRequest.of(audio.stream().sorted(PlainAudio.BY_NAME).toArray(Path[]::new)));
        } else {
            Stream.concat(folders.stream(), sorted.getOrDefault(FileKind.ADM_XML, List.of()).stream()).findFirst()
                    .ifPresent(file -> open(PieceRequest.of(file)));
        }
    }

    private void openRoom(Map<FileKind, List<Path>> sorted) {
        Path layout = first(sorted, FileKind.JSON_LAYOUT);
        Path remap = first(sorted, FileKind.REMAP);
        Path calibration = first(sorted, FileKind.CALIBRATION);
        Runnable start = () -> jobs.start("room", "Opening the room", job -> {
            if (layout != null) {
                loadRoom(RoomRequest.of(layout.toAbsolutePath().toString()).withRemap(remap), job);
            } else if (remap != null) {
                reloadRoom(workspace.setup().room().request().withRemap(remap), false, job);
            }
            if (calibration != null) {
                take(workspace.setup().room().importing(calibration), job);
            }
        });
        if (layout != null) {
            guarded(start);
        } else if (remap != null || calibration != null) {
            start.run();
        }
    }

    private void guarded(Runnable replaceRoom) {
        String unsaved = workspace.setup().room().unsaved();
        if (unsaved.isEmpty()) {
            replaceRoom.run();
        } else {
            jobs.tell(new Notice("Another layout would discard " + unsaved + " of " + workspace.setup().layout().name()
                    + ", which the Speakers tab can save.", new Notice.Remedy("Discard and Open", replaceRoom)));
        }
    }

    private void loadPiece(PieceRequest request, Jobs.Job job) throws BadInputException {
        try {
            Piece piece = Piece.load(request);
            job.commit(() -> workspace.change(now -> now.with(piece)));
            workspace.log().add("Opened " + request.file());
            settings.remember(request);
        } catch (BrokenMetadataException fault) {
            job.commit(() -> jobs.tell(new Notice(String.valueOf(fault.getMessage()),
                    new Notice.Remedy("Open as Plain Tracks", () -> open(request.asPlain())))));
        }
    }

    private void loadRoom(RoomRequest request, Jobs.Job job) throws BadInputException {
        take(Room.load(settings.asLastRead(request)), job);
    }

    /** The same speakers read again, with the calibration that they have now. */
    private void reloadRoom(RoomRequest request, boolean keepRoutes, Jobs.Job job) throws BadInputException {
        Room old = workspace.setup().room();
        Room fresh = Room.load(request);
        if (fresh.layout().busCount() == old.layout().busCount()) {
            fresh = old.isRecalibrated() ? fresh.withCalibration(old.calibration()) : fresh;
            fresh = keepRoutes ? fresh.withRoutes(old.routing().routes()) : fresh;
        }
        take(fresh, job);
    }

    private void take(Room room, Jobs.Job job) {
        job.commit(() -> workspace.changeRoom(_ -> room));
        settings.remember(room.request());
    }

    private static @Nullable Path first(Map<FileKind, List<Path>> sorted, FileKind kind) {
        return sorted.containsKey(kind) ? sorted.get(kind).getFirst() : null;
    }

    private static String title(List<Path> files) {
        return "Opening " + (files.size() == 1 ? Words.name(files.getFirst()) : Words.count(files.size(), "file"));
    }
}

package cupola.cli.option;

import cupola.device.DeviceRequest;
import cupola.mix.BassSettings;
import cupola.mix.Mix;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.workspace.concert.Concert;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.piece.LiveFeeds;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.PannerWarnings;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments that {@code play} and {@code render} share: the files of the piece, the room, and the span of time to
 * play. {@link #load} reads the files and builds the {@link Setup}. A stored room overrides what a project has saved of
 * one, and the flags override both.
 */
public final class SetupOptions {
    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "A concert, a project, a scene, a package, or audio files.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = {"--scene", "--positions"},
            hidden = true)
    @Nullable
    Path scene;

    @Mixin
    public PieceOptions piece = new PieceOptions();

    @Mixin
    RoomOptions room = new RoomOptions();

    @Option(names = "--t0", paramLabel = "SECONDS", description = "Where to start.")
    @Nullable
    Double start;

    @Option(names = "--t1", paramLabel = "SECONDS", description = "Where to end.")
    @Nullable
    Double end;

    /** The number of live inputs to add as sources, set by the command before loading. With any, no file is needed. */
    public int inputs;

    private @Nullable Path project;

    /**
     * Checks the flags, then reads the piece and the room. The set-up that it returns is positioned at {@code --t0}.
     *
     * @param device applies the device flags to the room's device
     */
    public Setup load(MixOptions mix, UnaryOperator<DeviceRequest> device) throws BadInputException {
        mix.check();
        room.ceiling(0);
        DeviceRequest flagged = device.apply(DeviceRequest.AUTOMATIC);
        Transport region = Transport.STOPPED.within(
                start == null ? 0 : UsageException.within("--t0", start, 0, Limits.SECONDS),
                end == null ? Limits.SECONDS : UsageException.within("--t1", end, 0, Limits.SECONDS));
        if (region.end() <= region.start()) {
            throw new UsageException("--t1 must be after --t0");
        }
        boolean noFiles = scene == null && files.isEmpty() && piece.adm == null && piece.sources == null;
        PieceRequest request = inputs > 0 && noFiles ? null : piece.request(allFiles());
        project = request != null && ProjectFile.isProject(request) ? request.file() : null;
        RoomProfile profile =
                room.load(project != null && !room.namesRoom() ? room.requestOf(project.toString()) : room.request());
        Piece loaded = (request == null ? Piece.blank("Live") : Loader.piece(request)).withInputs(inputs);
        loaded = inputs > 0 ? LiveFeeds.placed(loaded, piece.recordedFor) : loaded;
        if (request != null
                && region.start() > 0
                && region.start() >= loaded.scene().seconds()) {
            throw new BadInputException(
                    request.file(),
                    "the piece ends at " + Words.clock(loaded.scene().seconds()) + ", before --t0");
        }
        Setup setup = new Setup(loaded, profile.room(), Mix.DEFAULT, flagged, mix.monitor()).with(headphones(mix));
        setup = project == null
                ? setup
                : new ProjectFile(project).opening(loaded).apply(setup).with(profile.room());
        setup = profile.room().isNamed()
                ? profile.with(device.apply(profile.device())).applyTo(setup)
                : setup;
        // A flag is refused here. A project that asks for the same panner plays, with a warning.
        PannerWarnings.requireCovered(setup.room(), loaded.scene(), mix.mixFor(Mix.DEFAULT, loaded.scene()));
        return setup.with(mix.mixFor(setup.mix(), loaded.scene()))
                .with(setup.transport().within(region.start(), region.end()).seekTo(region.start()));
    }

    /** Returns the file if the arguments name one concert, and otherwise null. */
    public @Nullable Path concertFile() throws BadInputException {
        List<Path> all = allFiles();
        return all.size() == 1 && ConcertFile.isConcert(all.getFirst()) ? all.getFirst() : null;
    }

    /** Reads a concert, in the room that the flags name or else in its own. It opens none of the pieces. */
    public Concert loadConcert(Path file, MixOptions mix) throws BadInputException {
        mix.check();
        if (start != null
                || end != null
                || inputs > 0
                || !piece.request(List.of(file)).equals(PieceRequest.of(file))) {
            throw new UsageException(
                    "--t0, --t1, --inputs and the flags for reading a piece do not apply to a concert");
        }
        project = file;
        RoomProfile profile = room.load(room.namesRoom() ? room.request() : room.requestOf(file.toString()));
        return ConcertFile.read(file)
                .in(profile.with(
                        BassSettings.of(mix.applyParameters(profile.bass().applyTo(Mix.DEFAULT)))));
    }

    /** Returns the set-up in which a concert's pieces will take the stage. */
    public Setup stageFor(Concert concert, MixOptions mix, UnaryOperator<DeviceRequest> device)
            throws BadInputException {
        Setup stage = ConcertCheck.stageOf(concert);
        return stage.with(device.apply(stage.device()))
                .with(mix.monitor())
                .with(headphones(mix))
                .with(mix.applyParameters(stage.mix()));
    }

    private static Headphones headphones(MixOptions mix) throws BadInputException {
        return Headphones.PLAIN
                .withOutput(Objects.requireNonNullElse(mix.phones(), -1))
                .withSofaFile(mix.hrtf);
    }

    /** Returns true if a file is the project or the concert that was read, which an output must not overwrite. */
    public boolean isLoadedProject(Path file) throws BadInputException {
        try {
            return project != null && Files.exists(file) && Files.isSameFile(project, file);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    private List<Path> allFiles() {
        return scene == null
                ? files
                : Stream.concat(Stream.of(scene), files.stream()).toList();
    }
}

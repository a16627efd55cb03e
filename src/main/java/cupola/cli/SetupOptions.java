package cupola.cli;

import cupola.device.DeviceRequest;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.workspace.Piece;
import cupola.workspace.PieceRequest;
import cupola.workspace.Room;
import cupola.workspace.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code play} and {@code render} share. */
final class SetupOptions {
    @Parameters(arity = "0..*", paramLabel = "FILE", description = "A scene, a package, or audio files.")
    List<Path> files = new ArrayList<>();
    @Option(names = {"--scene", "--positions"}, hidden = true)
    @Nullable Path scene;
    @Mixin
    PieceOptions piece = new PieceOptions();
    @Mixin
    RoomOptions room = new RoomOptions();
    @Option(names = "--t0", paramLabel = "SECONDS", description = "Where to start.")
    @Nullable Double start;
    @Option(names = "--t1", paramLabel = "SECONDS", description = "Where to end.")
    @Nullable Double end;

    /** Checks the flags, then reads the files. */
    Setup load(MixOptions mix, DeviceRequest device) throws BadInputException {
        mix.parameters();
        Transport region = Transport.STOPPED.within(
                start == null ? 0 : WrongCallException.within("--t0", start, 0, Limits.SECONDS),
                end == null ? Limits.SECONDS : WrongCallException.within("--t1", end, 0, Limits.SECONDS));
        if (region.end() <= region.start()) {
            throw new WrongCallException("--t1 must be after --t0");
        }
        PieceRequest request = piece.request(scene == null ? files
                : Stream.concat(Stream.of(scene), files.stream()).toList());
        Room loadedRoom = Room.load(room.request());
        Piece loaded = Piece.load(request);
        if (region.start() > 0 && region.start() >= loaded.scene().seconds()) {
            throw new BadInputException(request.file(), "the piece ends at " + Words.clock(loaded.scene().seconds())
                    + ", before --t0");
        }
        return new Setup(loaded, loadedRoom, mix.mixFor(loaded.scene()), device, mix.monitor())
                .with(region.seekTo(region.start()));
    }
}

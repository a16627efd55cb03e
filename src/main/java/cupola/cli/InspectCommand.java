package cupola.cli;

import cupola.cli.option.PieceOptions;
import cupola.cli.option.RoomOptions;
import cupola.cli.option.UsageException;
import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.workspace.inspect.ConcertSheet;
import cupola.workspace.inspect.InspectReport;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code cupola inspect}, which reads a file without playing it and describes it, as text or as JSON. */
@Command(
        name = "inspect",
        description = "Describe a concert, a project, a scene, an audio file, a room, a layout or a remap.")
final class InspectCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A file, a folder, or a built-in layout.")
    @Nullable
    Path file;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(names = "--at", split = ",", paramLabel = "SECONDS", description = "Give positions at these times.")
    List<Double> times = new ArrayList<>();

    @Option(names = "--peaks", description = "Read the audio and give each track's peak.")
    boolean peaks;

    @Mixin
    PieceOptions piece = new PieceOptions();

    @Mixin
    RoomOptions room = new RoomOptions();

    private final Console console;

    InspectCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        times.forEach(time -> UsageException.within("--at", time, -Limits.SECONDS, Limits.SECONDS));
        InspectReport description;
        if (file == null && room.stored == null) {
            throw new UsageException("name a file, a folder or a built-in layout, or give --room");
        } else if (file == null) {
            description = InspectReport.of(room.load(room.request()));
        } else if (InspectReport.isLayout(file.toString())) {
            description = InspectReport.of(room.load(room.requestOf(file.toString())));
        } else if (ConcertFile.isConcert(file)) {
            description = ConcertSheet.of(ConcertCheck.opened(ConcertFile.read(file)));
        } else if (InspectReport.isRemap(file)) {
            description = InspectReport.ofRemap(file);
        } else {
            PieceRequest request = piece.request(List.of(file));
            Piece loaded = Loader.piece(request);
            description = ProjectFile.isProject(request)
                    ? InspectReport.ofProject(file, loaded, times, peaks, piece.scanAudio)
                    : InspectReport.of(loaded, times, peaks, piece.scanAudio);
        }
        if (!json) {
            console.warn(description.warnings());
        }
        console.out.print(json ? JsonOutput.write(description.json()) : description.text());
        return 0;
    }
}

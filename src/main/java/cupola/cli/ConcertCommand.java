package cupola.cli;

import cupola.cli.option.RoomOptions;
import cupola.cli.option.UsageException;
import cupola.format.StagedFile;
import cupola.format.text.JsonOutput;
import cupola.mix.Parameter;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.inspect.ConcertSheet;
import cupola.workspace.inspect.InspectReport;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.InboxReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The {@code cupola concert} command, which makes a running order from a folder of deliveries, or checks a concert
 * again. It prints the sheet, and fails only if no piece can be played.
 */
@Command(name = "concert", description = "Make a running order from a folder of deliveries, matched in loudness.")
final class ConcertCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "The deliveries, or a concert to check again.")
    Path source = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The .concert file to write.")
    Path out = Path.of("");

    @Option(names = "--loudness", paramLabel = "LUFS", description = "The loudness to trim the pieces to (-23).")
    @Nullable
    Double loudness;

    @Option(names = "--trim", paramLabel = "PIECE=DB", description = "Overrule a piece's trim, by its number or name.")
    Map<String, Double> trims = new LinkedHashMap<>();

    @Option(
            names = "--start",
            paramLabel = "[PIECE=]HOW",
            description = "What starts a piece, or all: go (the default), pause, gapless or timecode.")
    List<String> starts = new ArrayList<>();

    @Option(names = "--pause", paramLabel = "SECONDS", description = "The pause before each piece (3).")
    @Nullable
    Double pause;

    @Option(
            names = "--spatializer",
            paramLabel = "NAME",
            description = "The panner of the pieces that are not projects (auto).")
    @Nullable
    String panner;

    @Option(names = "--json", description = "Print the sheet as JSON.")
    boolean json;

    @Mixin
    RoomOptions room = new RoomOptions();

    private final Console console;

    ConcertCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        room.ceiling(0);
        boolean again = Files.isRegularFile(source) && ConcertFile.isConcert(source);
        if (Files.isDirectory(out) || (Files.exists(out) && !mayReplace(out))) {
            throw new BadInputException(out, "this is not a concert, and is left alone; choose another name");
        }
        RoomProfile profile =
                room.load(again && !room.namesRoom() ? room.requestOf(source.toString()) : room.request());
        Concert concert = again
                ? ConcertFile.read(source).in(profile)
                : Concert.of(Words.baseName(out), profile, Concert.USUAL_MIX).adding(InboxReader.in(source));
        concert = withFlags(concert);
        // A folder that cannot be written to is found now, and not after the measuring.
        new StagedFile(out).close();
        concert = measured(concert, console);
        InspectReport sheet = ConcertSheet.of(concert);
        console.warn(json ? List.of() : sheet.warnings());
        console.out.print(json ? JsonOutput.write(sheet.json()) : sheet.text());
        if (!concert.hasPlayablePiece()) {
            throw new BadInputException(source, "none of its pieces can be played, so no concert was written");
        }
        console.warn(json ? List.of() : concert.failures());
        ConcertFile.write(concert, out);
        console.note("Wrote " + out);
        return 0;
    }

    /** Opens a concert's pieces, and measures those that need it, with a line of progress. */
    static Concert measured(Concert concert, Console console) {
        Concert checked = ConcertCheck.measured(
                concert,
                (entry, fraction) -> console.status(
                        () -> Words.format("Measuring %s: %3.0f%%", Words.line(entry.name()), 100 * fraction)));
        console.endStatus();
        return checked;
    }

    private static boolean mayReplace(Path file) {
        try {
            return ConcertFile.isConcert(file);
        } catch (BadInputException unknown) {
            return file.toFile().length() == 0;
        }
    }

    private Concert withFlags(Concert base) {
        Concert concert = loudness == null
                ? base
                : base.withLoudness(UsageException.within("--loudness", loudness, Concert.LOUDNESS));
        if (panner != null) {
            int index = Parameter.SPATIALIZER.choices().indexOf(panner.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new UsageException(
                        "--spatializer must be one of " + String.join(", ", Parameter.SPATIALIZER.choices()));
            }
            concert = concert.with(concert.mix().with(Parameter.SPATIALIZER, index));
        }
        if (pause != null) {
            double seconds = UsageException.within("--pause", pause, Entry.PAUSE);
            concert = changing(concert, "--pause", "", entry -> entry.withPause(seconds));
        }
        for (String start : starts) {
            int equals = start.lastIndexOf('=');
            Entry.Start how = Stream.of(Entry.Start.values())
                    .filter(one -> Words.of(one).equalsIgnoreCase(start.substring(equals + 1)))
                    .findFirst()
                    .orElseThrow(() -> new UsageException("--start must be go, pause, gapless or timecode"));
            concert = changing(concert, "--start", start.substring(0, Math.max(0, equals)), entry -> entry.with(how));
        }
        for (Map.Entry<String, Double> trim : trims.entrySet()) {
            double decibels = UsageException.within("--trim", trim.getValue(), Entry.TRIM);
            concert = changing(concert, "--trim", trim.getKey(), entry -> entry.withTrim(decibels));
        }
        return concert;
    }

    /** Changes the piece with a name or else a number, or every piece if none is named. */
    private static Concert changing(Concert concert, String flag, String piece, UnaryOperator<Entry> change) {
        if (piece.isEmpty()) {
            return concert.with(concert.entries().stream().map(change).toList());
        }
        Entry named = concert.find(piece)
                .orElseThrow(() -> new UsageException(flag + ": there is no piece " + Words.quote(piece) + " among "
                        + Words.some(concert.entries().stream().map(Entry::name).toList())));
        return concert.changing(named.id(), change);
    }
}

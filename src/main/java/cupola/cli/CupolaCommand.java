package cupola.cli;

import cupola.cli.option.DeviceOptions;
import cupola.cli.option.MixOptions;
import cupola.cli.option.NetOptions;
import cupola.cli.option.PieceOptions;
import cupola.cli.option.RemoteOptions;
import cupola.cli.option.RoomOptions;
import cupola.cli.option.TimecodeOptions;
import cupola.cli.option.UsageException;
import cupola.device.DeviceRequest;
import cupola.format.audio.DecodeProgress;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.inspect.InspectReport;
import cupola.workspace.room.Connections;
import cupola.workspace.room.Room;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RemoteSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The top-level {@code cupola} command, which opens the window when no subcommand is given. It also holds what all
 * commands share: the registration of the subcommands, and the conversion of exceptions to messages and exit statuses.
 * The window is passed in as a {@link Launch.Target}, so that this package does not depend on JavaFX.
 */
@Command(
        name = "cupola",
        mixinStandardHelpOptions = true,
        versionProvider = CupolaCommand.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Spatial audio on loudspeaker domes. With no command, opens the window.")
public final class CupolaCommand implements Callable<Integer> {
    /** The exit status for a file or device that cannot be used, and for an internal fault. */
    static final int BAD_INPUT = 1;
    /** The exit status for wrong flags or arguments. */
    static final int USAGE_ERROR = 2;

    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "A concert, a project, a scene, a package, or audio files.")
    List<Path> files = new ArrayList<>();

    @Mixin
    PieceOptions piece = new PieceOptions();

    @Mixin
    RoomOptions room = new RoomOptions();

    @Mixin
    MixOptions mix = new MixOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Mixin
    RemoteOptions remote = new RemoteOptions();

    @Mixin
    NetOptions net = new NetOptions();

    @Mixin
    TimecodeOptions.Following timecode = new TimecodeOptions.Following();

    @Option(names = "--verbose", scope = CommandLine.ScopeType.INHERIT, description = "Show stack traces.")
    boolean verbose;

    private final Launch.Target window;

    private CupolaCommand(Launch.Target window) {
        this.window = window;
    }

    /** Runs a command line to its end on the calling thread, and returns the exit status, which is 0 for success. */
    public static int run(String[] arguments, PrintWriter out, PrintWriter err, Launch.Target window) {
        Console console = new Console(out, err);
        CupolaCommand top = new CupolaCommand(window);
        CommandLine line = new CommandLine(top)
                .addSubcommand(new PlayCommand(console))
                .addSubcommand(new RenderCommand(console))
                .addSubcommand(new ConcertCommand(console))
                .addSubcommand(new InspectCommand(console))
                .addSubcommand(new ConvertCommand(console))
                .addSubcommand(new DevicesCommand(console))
                .addSubcommand(new IdentifyCommand(console))
                .addSubcommand(new MeasureCommand(console))
                .addSubcommand(new NodeCommand(console))
                .addSubcommand(new BenchCommand(console));
        line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((fault, _) -> {
                    err.println("cupola: " + Words.line(String.valueOf(fault.getMessage())));
                    CommandLine.UnmatchedArgumentException.printSuggestions(fault, err);
                    err.println(
                            "See \"" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
                    return USAGE_ERROR;
                })
                .setExecutionExceptionHandler((fault, _, _) -> {
                    boolean known = fault instanceof BadInputException || fault instanceof UsageException;
                    console.endStatus();
                    err.println("cupola: "
                            + (known
                                    ? Words.line(String.valueOf(fault.getMessage()))
                                    : "an internal fault: " + fault + " (--verbose shows where)"));
                    if (top.verbose) {
                        fault.printStackTrace(err);
                    }
                    return fault instanceof UsageException ? USAGE_ERROR : BAD_INPUT;
                });
        String[] words =
                UpstreamCall.translate(List.of(arguments), line, console).toArray(String[]::new);
        int status = ScopedValue.where(DecodeProgress.LISTENER, decodingShownOn(console))
                .call(() -> line.execute(words));
        out.flush();
        err.flush();
        return status;
    }

    private static DecodeProgress decodingShownOn(Console console) {
        return (file, fraction) -> {
            if (fraction < 1) {
                console.status(
                        () -> Words.format("Decoding %s: %3.0f%%", Words.line(Words.name(file)), 100 * fraction));
            } else {
                console.endStatus();
            }
        };
    }

    @Override
    public Integer call() throws BadInputException {
        // Wrong flags are refused before the window opens, which is the only reason for these calls.
        mix.check();
        room.ceiling(0);
        device.applyTo(DeviceRequest.AUTOMATIC);
        remote.applyTo(RemoteSettings.DEFAULT);
        timecode.applyTo(Connections.NONE);
        timecode.start();
        List<Path> scenes = new ArrayList<>(files);
        if (files.size() == 1 && InspectReport.isLayout(files.getFirst().toString())) {
            room.layout = scenes.removeFirst().toString();
        }
        if (scenes.isEmpty()
                && piece.adm == null
                && device.inputs() == 0
                && !piece.recordedFor().isEmpty()) {
            throw new UsageException("--recorded-for needs audio files or --inputs");
        }
        if (room.stored != null) {
            // A room that cannot be read is refused too, since another one might be louder.
            room.load(room.request());
        }
        window.show(new Launch(
                scenes.isEmpty() && piece.adm == null ? null : piece.request(scenes),
                room.isGiven() ? room.request() : null,
                List.of(one -> one.withCeiling(room.ceiling(one.ceilingDb())), this::withRoomFlags),
                mix::mixFor,
                device::applyTo,
                remote::applyTo,
                mix.monitor,
                mix.hrtf,
                mix.phones(),
                piece.scanAudio,
                device.inputs(),
                piece.recordedFor(),
                net.settings(),
                net.assignments(),
                timecode::applyTo));
        return 0;
    }

    private Room withRoomFlags(Room opened) {
        try {
            return room.applyTo(opened);
        } catch (BadInputException fault) {
            throw new UsageException(String.valueOf(fault.getMessage()));
        }
    }

    /** Supplies the text for {@code --version}, from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Cupola "
                        + Objects.requireNonNullElse(
                                CupolaCommand.class.getPackage().getImplementationVersion(), "(development)")
            };
        }
    }
}

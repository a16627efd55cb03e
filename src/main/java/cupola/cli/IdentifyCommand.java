package cupola.cli;

import cupola.cli.option.DeviceOptions;
import cupola.cli.option.NetOptions;
import cupola.cli.option.RoomOptions;
import cupola.cli.option.UsageException;
import cupola.format.StagedFile;
import cupola.layout.Ring;
import cupola.layout.Routing;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Piece;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Room;
import cupola.workspace.room.WiringReport;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code cupola identify} command, which checks a room's wiring by playing a test signal on one speaker at a time.
 * The user marks which speaker really sounded, through {@link IdentifyKeys}. At the end the command prints a verdict,
 * and can save a wiring report and a corrected remap.
 */
@Command(
        name = "identify",
        description = {"Play a test signal on one speaker at a time.", IdentifyKeys.HELP})
final class IdentifyCommand implements Callable<Integer> {
    @Option(names = "--signal", paramLabel = "pink|tone|beeps", description = "Pink bursts by default.")
    ChannelIdentification.Signal signal = ChannelIdentification.OFF.signal();

    @Option(names = "--level", paramLabel = "DB", description = "RMS level before the master: -60 to -12 (-30).")
    double level = ChannelIdentification.LEVEL.initial();

    @Option(names = "--ring", paramLabel = "NAME", description = "Walk one ring, such as upper or subs.")
    String ring = "";

    @Option(names = "--dwell", paramLabel = "SECONDS", description = "Time on each speaker (2).")
    double dwell = ChannelIdentification.DWELL.initial();

    @Option(names = "--manual", description = "Move only by key.")
    boolean manual;

    @Option(names = "--loop", description = "Walk on after the last speaker.")
    boolean loop;

    @Option(names = "--report", paramLabel = "FILE", description = "Write the wiring report at the end.")
    @Nullable
    Path report;

    @Option(names = "--save-remap", paramLabel = "CSV", description = "Write the corrected remap at the end.")
    @Nullable
    Path corrected;

    @Mixin
    NetOptions net = new NetOptions();

    @Mixin
    RoomOptions room = new RoomOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    private final Console console;

    IdentifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        UsageException.within("--level", level, ChannelIdentification.LEVEL);
        UsageException.within("--dwell", dwell, ChannelIdentification.DWELL);
        RoomProfile profile = room.load(room.request());
        Room loaded = profile.room();
        List<String> rings = Ring.of(loaded.layout()).stream().map(Ring::name).toList();
        if (!ring.isEmpty() && rings.stream().noneMatch(ring::equalsIgnoreCase)) {
            throw new UsageException("--ring must be one of " + String.join(", ", rings));
        }
        Setup setup =
                new Setup(Piece.NONE, loaded, Mix.DEFAULT, device.applyTo(profile.device()), MonitorMode.SPEAKERS);
        for (Path file : Stream.of(report, corrected).filter(Objects::nonNull).toList()) {
            // The output files are tried now, so that an hour's work is not lost to a wrong name at the end.
            InputFiles.refuseOverwrite(setup, file, false);
            new StagedFile(file).close();
        }
        try (LiveSession session = new LiveSession(setup, net, console)) {
            session.awaitDevice();
            console.note(session.workspace.status().summary());
            console.note(IdentifyKeys.HELP);
            session.workspace.changeIdentification((test, _) -> test.withRunning(true)
                    .withSignal(signal, level)
                    .withStepping(!manual, dwell)
                    .inRing(ring, loaded));
            try (IdentifyKeys keys = new IdentifyKeys(session.workspace, console)) {
                stepThroughSpeakers(session, keys, loaded);
            }
            reportWiring(session.workspace, loaded);
        }
        return 0;
    }

    /** Prints each speaker as the test reaches it and handles keys, until the user stops or an automatic pass ends. */
    private void stepThroughSpeakers(LiveSession session, IdentifyKeys keys, Room loaded) {
        List<Integer> order = session.workspace.setup().identification().order(loaded);
        int shown = -1;
        do {
            ChannelIdentification test = session.workspace.setup().identification();
            if (test.bus() != shown) {
                if (!loop && test.automatic() && shown == order.getLast()) {
                    return;
                }
                shown = test.bus();
                String output = loaded.routing().label(shown);
                console.out.println((console.isTerminal() ? System.lineSeparator() + BigDigits.of(output) : "")
                        + "Output " + output + ": " + Words.line(loaded.layout().title(shown)));
            }
        } while (keys.handleNext() && session.tick());
    }

    private void reportWiring(Workspace workspace, Room loaded) throws BadInputException {
        WiringReport wiring = new WiringReport(loaded, workspace.setup().identification());
        console.out.println(wiring.verdict());
        if (report != null) {
            wiring.saveReport(report, workspace.status().summary());
        }
        if (corrected != null) {
            loaded.withRoutes(wiring.corrected()).saveRemap(corrected);
        } else if (wiring.hasCorrection()) {
            console.out.println("The corrected remap; save these lines as a CSV for --remap:");
            console.out.println("layout,device");
            wiring.corrected()
                    .forEach(route -> console.out.println(
                            Routing.busNumber(loaded.layout(), route.bus()) + "," + route.output()));
        }
    }
}

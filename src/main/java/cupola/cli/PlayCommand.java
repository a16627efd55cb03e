package cupola.cli;

import cupola.cli.option.DeviceOptions;
import cupola.cli.option.MixOptions;
import cupola.cli.option.NetOptions;
import cupola.cli.option.RemoteOptions;
import cupola.cli.option.SetupOptions;
import cupola.device.DeviceRequest;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.osc.RemoteControl;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code cupola play} command, which plays a piece on a device without a window, under OSC remote control. It shows
 * a status line while it plays, and prints timing statistics when it stops. It stops on Ctrl-C or when the piece ends;
 * with live inputs, or when following the JACK transport, only Ctrl-C stops it.
 */
@Command(name = "play", description = "Play with no window, until the piece ends or Ctrl-C.")
final class PlayCommand implements Callable<Integer> {
    @Mixin
    SetupOptions options = new SetupOptions();

    @Mixin
    MixOptions mix = new MixOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--loop", description = "Start again at the end, or repeat a project's loop region.")
    boolean loop;

    @Option(names = "--record", paramLabel = "WAV", description = "Record the outputs to this file.")
    @Nullable
    Path recording;

    @Mixin
    NetOptions net = new NetOptions();

    @Mixin
    RemoteOptions remoteOptions = new RemoteOptions();

    private final Console console;

    PlayCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        RemoteSettings ports = remoteOptions.applyTo(RemoteSettings.DEFAULT);
        options.inputs = device.inputs();
        Setup setup = options.load(mix, device.applyTo(DeviceRequest.AUTOMATIC));
        console.warn(setup.warnings());
        if (setup.scene().inputs() == 0) {
            setup.piece().requireAudio();
        }
        if (recording != null && options.isLoadedProject(recording)) {
            throw new BadInputException(recording, "this is the project itself; choose another name");
        }
        try (LiveSession session = new LiveSession(setup.with(setup.transport().withLoop(loop)), net, console);
                RemoteControl remote = new RemoteControl(session.workspace)) {
            Workspace workspace = session.workspace;
            workspace.scan().setEnabled(options.piece.scanAudio);
            session.awaitDevice();
            remote.apply(ports);
            console.note("Playing " + setup.scene().name() + " on "
                    + setup.layout().name() + " (" + workspace.status().summary() + ")");
            workspace.record(recording);
            workspace.setPlaying(!setup.mix().isOn(Parameter.FOLLOW_JACK));
            if (remote.isControlListening()) {
                // Upstream's control panels wait for exactly these words, so they must not change.
                console.out.println("ParameterServer listening on " + ports.bind() + ":" + ports.controlPort());
            }
            reportUntilStopped(session, remote);
        }
        return 0;
    }

    private void reportUntilStopped(LiveSession session, RemoteControl remote) {
        Workspace workspace = session.workspace;
        MeterFeed.Tap tap = workspace.meters().tap();
        Set<String> silent = Set.of();
        boolean deviceLost = false;
        boolean endless = workspace.setup().scene().inputs() > 0
                || workspace.setup().mix().isOn(Parameter.FOLLOW_JACK);
        while (session.tick() && (endless || !workspace.hasEnded())) {
            console.status(() -> statusLine(workspace, tap.read()));
            if (deviceLost && workspace.status().device() != null) {
                console.note("Reconnected: " + workspace.status().summary());
            }
            deviceLost = workspace.status().device() == null;
            Set<String> found = workspace.scan().silentIds(workspace.setup().scene());
            if (options.piece.scanAudio && !found.equals(silent)) {
                silent = found;
                console.note("Silent throughout: " + Words.some(new TreeSet<>(found)));
            }
        }
        OutputStatus status = workspace.status();
        console.note(Words.format(
                "Stopped at %s: %d xruns, %d disk misses, 99.9%% of callbacks within %.1f%% of the "
                        + "period, %d bytes allocated on the audio thread, %d OSC messages (%d rejected)",
                Words.clock(workspace.seconds()),
                status.xruns(),
                tap.read().diskMisses,
                100 * status.p999Load(),
                status.allocatedBytes(),
                remote.monitor().accepted() + remote.monitor().rejected(),
                remote.monitor().rejected()));
    }

    private static String transportState(Workspace workspace) {
        if (workspace.status().device() == null) {
            return "WAITING";
        }
        return workspace.setup().transport().playing() ? "PLAYING" : "PAUSED";
    }

    private static String statusLine(Workspace workspace, EngineReadout latest) {
        float peak = 0;
        for (int bus = 0; bus < latest.buses; bus++) {
            peak = Math.max(peak, latest.busPeaks[bus]);
        }
        return Words.format(
                "%-7s %s / %s  peak %5.1f dB  DSP %2.0f%%%s  xruns %d  misses %d",
                transportState(workspace),
                Words.clock(workspace.seconds()),
                Words.clock(workspace.setup().scene().seconds()),
                Decibels.of(peak),
                100 * latest.load,
                latest.safetyLevel == 0 ? "" : " (level " + latest.safetyLevel + ")",
                workspace.status().xruns(),
                latest.diskMisses);
    }
}

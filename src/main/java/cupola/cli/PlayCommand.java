package cupola.cli;

import cupola.cli.option.DeviceOptions;
import cupola.cli.option.MixOptions;
import cupola.cli.option.NetOptions;
import cupola.cli.option.RemoteOptions;
import cupola.cli.option.SetupOptions;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.osc.RemoteControl;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.playback.PannerNotice;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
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
 * with live inputs, or when following the JACK transport, only Ctrl-C stops it. It fails if the engine cannot go on, if
 * a recording is not whole, or if the piece ends while some of its audio is lost.
 */
@Command(name = "play", description = "Play with no window, until the piece ends or Ctrl-C.")
final class PlayCommand implements Callable<Integer> {
    @Mixin
    SetupOptions options = new SetupOptions();

    @Mixin
    MixOptions mix = new MixOptions();

    @Mixin
    DeviceOptions device = new DeviceOptions();

    @Option(names = "--wait-for-device", description = "If the sound device is absent, start when it comes.")
    boolean waitForDevice;

    @Option(names = "--loop", description = "Start again at the end, or repeat a project's loop region.")
    boolean loop;

    @Option(names = "--record", paramLabel = "WAV", description = "Record the outputs; an earlier take is renamed.")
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
        Setup setup = options.load(mix, device::applyTo);
        console.warn(setup.warnings());
        if (setup.scene().inputs() == 0) {
            setup.piece().requireAudio();
        }
        if (recording != null && options.isLoadedProject(recording)) {
            throw new BadInputException(recording, "this is the project itself; choose another name");
        }
        try (LiveSession session = new LiveSession(setup.with(setup.transport().withLoop(loop)), net, console)) {
            session.workspace.scan().setEnabled(options.piece.scanAudio);
            // A room's device is the venue's, which may come up later than Cupola does.
            boolean roomsDevice = !setup.device().isAutomatic() && device.backend == null && device.name == null;
            return session.awaitDevice(waitForDevice || roomsDevice) ? play(session, ports) : 0;
        }
    }

    /** Plays on a device that is open, and returns the exit status. */
    private int play(LiveSession session, RemoteSettings ports) throws BadInputException {
        Workspace workspace = session.workspace;
        Setup setup = workspace.setup();
        OutputRecorder recorder;
        String flaw;
        try (RemoteControl remote = new RemoteControl(workspace)) {
            remote.apply(ports);
            console.note("Playing " + setup.scene().name() + " on "
                    + setup.room().title() + " (" + workspace.status().summary() + ")");
            String chosen = PannerNotice.choice(setup, workspace.status())
                    .explain(setup.mix().spatializer());
            if (!chosen.isEmpty()) {
                console.note(chosen);
            }
            workspace.record(recording);
            recorder = workspace.recorder();
            if (recording != null && recorder == null) {
                throw new BadInputException(recording, "the recording stopped as soon as it began");
            }
            workspace.setPlaying(!setup.mix().isOn(Parameter.FOLLOW_JACK));
            if (remote.isControlListening()) {
                // Upstream's control panels wait for exactly these words, so they must not change.
                console.out.println("ParameterServer listening on " + ports.bind() + ":" + ports.controlPort());
            }
            MeterFeed.Tap tap = workspace.meters().tap();
            flaw = reportUntilStopped(session, tap) ? flawAtEnd(workspace.status()) : "";
            printStatistics(workspace, remote, tap);
        }
        return session.finish(() -> {
            if (recorder == null) {
                return flaw;
            }
            recorder.close();
            return recorder.fault().isEmpty() ? flaw : recorder.fault();
        });
    }

    /** Shows the status until playing stops. Returns true if it stopped because the piece has ended. */
    private boolean reportUntilStopped(LiveSession session, MeterFeed.Tap tap) {
        Workspace workspace = session.workspace;
        // The status line has a tap of its own, since reading one takes its peaks.
        MeterFeed.Tap endTap = workspace.meters().tap();
        Set<String> silent = Set.of();
        OutputStatus before = workspace.status();
        boolean endless = workspace.setup().scene().inputs() > 0
                || workspace.setup().mix().isOn(Parameter.FOLLOW_JACK);
        if (!before.hasWantedDevice()) {
            console.hurryStatus();
        }
        while (session.tick()) {
            OutputStatus status = workspace.status();
            // The workspace does not see the end of a set-up that is played in place of its own.
            if (!endless && (workspace.hasEnded() || (!status.refusal().isEmpty() && endTap.read().ended))) {
                return true;
            }
            if (status.hasWantedDevice() != before.hasWantedDevice()) {
                console.hurryStatus();
                if (status.hasWantedDevice()) {
                    console.note((before.isFallback() ? "Found a sound device: " : "Reconnected: ") + status.summary());
                }
            }
            before = status;
            console.status(() -> statusLine(workspace, tap.read()));
            Set<String> found = workspace.scan().silentIds(workspace.setup().scene());
            if (options.piece.scanAudio && !found.equals(silent)) {
                silent = found;
                console.note("Silent throughout: " + Words.some(new TreeSet<>(found)));
            }
        }
        return false;
    }

    /** Returns why a piece that has reached its end was not played as it should be, or an empty string. */
    private static String flawAtEnd(OutputStatus status) {
        if (status.hasPlayedGap() && !status.lostFiles().isEmpty()) {
            return Words.some(status.lostFiles()) + ": the audio was lost while it played, and did not come back";
        }
        return status.refusal().isEmpty() ? "" : "the piece ended without the last change: " + status.refusal();
    }

    private void printStatistics(Workspace workspace, RemoteControl remote, MeterFeed.Tap tap) {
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
        String place = Words.format(
                "%-7s %s / %s",
                transportState(workspace),
                Words.clock(workspace.seconds()),
                Words.clock(workspace.setup().scene().seconds()));
        if (!workspace.status().hasWantedDevice()) {
            return place + "  " + LiveSession.NOTHING_HEARD;
        }
        float peak = 0;
        for (int bus = 0; bus < latest.buses; bus++) {
            peak = Math.max(peak, latest.busPeaks[bus]);
        }
        float reduction = Math.max(latest.mainsReductionDb, latest.subsReductionDb);
        return Words.format(
                "%s  peak %5.1f dB  DSP %2.0f%%%s  xruns %d  misses %d%s",
                place,
                Decibels.of(peak),
                100 * latest.load,
                latest.safetyLevel == 0 ? "" : " (level " + latest.safetyLevel + ")",
                workspace.status().xruns(),
                latest.diskMisses,
                reduction > 0 ? Words.format("  limiter -%.1f dB", reduction) : "");
    }
}

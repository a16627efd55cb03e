package cupola.cli;

import cupola.cli.option.DeviceOptions;
import cupola.cli.option.MixOptions;
import cupola.cli.option.NetOptions;
import cupola.cli.option.RemoteOptions;
import cupola.cli.option.SetupOptions;
import cupola.cli.option.TimecodeOptions;
import cupola.cli.option.UsageException;
import cupola.midi.MidiControl;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.osc.RemoteControl;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.playback.PannerNotice;
import cupola.workspace.setup.InputFiles;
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
 * The {@code cupola play} command, which plays a piece or a concert on a device without a window, under OSC and MIDI.
 * It shows a status line while it plays, and prints timing statistics when it stops. It stops on Ctrl-C or when the
 * piece ends; with live inputs, or when following the JACK transport or timecode, only Ctrl-C stops it. It fails if the
 * engine cannot go on, if a recording is not whole, or if the piece ends while some of its audio is lost.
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

    @Option(names = "--wait-for-go", description = "In a concert, wait for GO: Enter, OSC or MIDI.")
    boolean waitForGo;

    @Option(names = "--record", paramLabel = "WAV", description = "Record the outputs; an earlier take is renamed.")
    @Nullable
    Path recording;

    @Mixin
    NetOptions net = new NetOptions();

    @Mixin
    RemoteOptions remoteOptions = new RemoteOptions();

    @Mixin
    TimecodeOptions.Following timecode = new TimecodeOptions.Following();

    private final Console console;

    private @Nullable Concert concert;
    private @Nullable ConcertPlay evening;

    PlayCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws BadInputException {
        RemoteSettings ports = remoteOptions.applyTo(RemoteSettings.DEFAULT);
        options.inputs = device.inputs();
        Path file = options.concertFile();
        Setup setup = file == null ? loadPiece() : loadConcert(file);
        if (recording != null && options.isLoadedProject(recording)) {
            throw new BadInputException(
                    recording,
                    "this is the " + (file == null ? "project" : "concert") + " itself; choose another name");
        }

        try (LiveSession session = new LiveSession(setup, net, console)) {
            session.workspace.scan().setEnabled(options.piece.scanAudio);
            // A room's device is the venue's, which may come up later than Cupola does.
            boolean roomsDevice = !setup.device().isAutomatic() && device.backend == null && device.name == null;
            return session.awaitDevice(waitForDevice || roomsDevice) ? play(session, ports) : 0;
        }
    }

    private Setup loadPiece() throws BadInputException {
        if (waitForGo) {
            throw new UsageException("--wait-for-go applies only to a concert");
        }
        Setup setup = timecode.applyTo(options.load(mix, device::applyTo));
        console.warn(setup.warnings());
        if (setup.scene().inputs() == 0) {
            setup.piece().requireAudio();
        }
        return setup.with(setup.transport().withLoop(loop));
    }

    /** Checks a concert's pieces, and returns its empty stage. */
    private Setup loadConcert(Path file) throws BadInputException {
        if (waitForGo && loop) {
            throw new UsageException("give --loop or --wait-for-go, not both");
        }
        Concert checked = ConcertCommand.measured(options.loadConcert(file, mix), console);
        // The concert reports those that fail, now and later.
        console.warn(new Trims(checked)
                .warnings().stream()
                        .filter(one -> !checked.failures().contains(one))
                        .toList());
        if (!checked.hasPlayablePiece()) {
            console.warn(checked.failures());
            throw new BadInputException(file, "the concert has no piece that can be played");
        }
        if (recording != null) {
            InputFiles.refuseOverwrite(checked.files(), recording);
        }
        // Whoever names timecode to follow means the pieces to follow it, unless the concert says which of them do.
        boolean allFollow = timecode.follows()
                && checked.entries().stream().noneMatch(entry -> entry.start() == Entry.Start.TIMECODE);
        concert = allFollow
                ? checked.with(checked.entries().stream()
                        .map(entry -> entry.with(Entry.Start.TIMECODE))
                        .toList())
                : checked;
        return timecode.applyTo(options.stageFor(checked, mix, device::applyTo));
    }

    /** Starts the piece or the concert, unless it is to wait for another program's transport or timecode. */
    private void start(Workspace workspace) {
        Setup setup = workspace.setup();
        if (concert == null) {
            workspace.setPlaying(!setup.mix().isOn(Parameter.FOLLOW_JACK)
                    && !setup.timecode().follows());
            return;
        }
        ConcertRun.Mode unattended = loop ? ConcertRun.Mode.LOOP : ConcertRun.Mode.THROUGH;
        ConcertRun run =
                new ConcertRun(waitForGo ? ConcertRun.Mode.ATTENDED : unattended, mix::mixFor, timecode.start());
        evening = new ConcertPlay(workspace, concert, run, console);
    }

    /** Plays on a device that is open, and returns the exit status. */
    private int play(LiveSession session, RemoteSettings ports) throws BadInputException {
        Workspace workspace = session.workspace;
        Setup setup = workspace.setup();
        OutputRecorder recorder;
        String flaw;
        try (RemoteControl remote = new RemoteControl(workspace);
                MidiControl midi = new MidiControl(workspace)) {
            remote.apply(ports);
            midi.start();
            console.note("Playing " + (concert == null ? setup.scene().name() : concert.name()) + " on "
                    + setup.room().title() + " (" + workspace.status().summary() + ")");
            String chosen = PannerNotice.choice(setup, workspace.status())
                    .explain(setup.mix().spatializer());
            if (!chosen.isEmpty() && concert == null) {
                console.note(chosen);
            }
            workspace.record(recording);
            recorder = workspace.recorder();
            if (recording != null && recorder == null) {
                throw new BadInputException(recording, "the recording stopped as soon as it began");
            }
            start(workspace);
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
        String code = "";
        OutputStatus before = workspace.status();
        boolean endless = workspace.setup().scene().inputs() > 0
                || workspace.setup().mix().isOn(Parameter.FOLLOW_JACK)
                || workspace.setup().timecode().follows()
                || evening != null;
        if (!before.hasWantedDevice()) {
            console.hurryStatus();
        }
        while (session.tick()) {
            OutputStatus status = workspace.status();
            // The workspace does not see the end of a set-up that is played in place of its own.
            if (!endless && (workspace.hasEnded() || (!status.refusal().isEmpty() && endTap.read().ended))) {
                return true;
            }
            if (evening != null && evening.poll()) {
                return true;
            }
            if (status.hasWantedDevice() != before.hasWantedDevice()) {
                console.hurryStatus();
                if (status.hasWantedDevice()) {
                    console.note((before.isFallback() ? "Found a sound device: " : "Reconnected: ") + status.summary());
                }
            }
            before = status;
            if (!workspace.timecode().state().equals(code)) {
                code = workspace.timecode().state();
                console.note("Timecode: " + workspace.timecode().summary());
            }
            console.status(() -> statusLine(workspace, tap.read()) + (evening == null ? "" : evening.next()));
            Set<String> found = workspace.scan().silentIds(workspace.setup().scene());
            if (options.piece.scanAudio && !found.equals(silent)) {
                silent = found;
                console.note("Silent throughout: " + Words.some(new TreeSet<>(found)));
            }
        }
        return false;
    }

    /** Returns why a piece or a concert that has reached its end was not played as it should be, or an empty string. */
    private String flawAtEnd(OutputStatus status) {
        if (evening != null) {
            return evening.flaw();
        }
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
        place += workspace.timecode().state().isEmpty()
                ? ""
                : "  " + workspace.timecode().summary();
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

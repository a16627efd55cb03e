package cupola.workspace.playback;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.Devices;
import cupola.device.Output;
import cupola.engine.warmup.StringConstants;
import cupola.engine.warmup.WarmUp;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.workspace.nodes.NetJackLink;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.LoudnessMonitor;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a sound device and its engine in step with the set-up, and reopens the device when the set-up needs that.
 *
 * <p>If the device is lost, a silent stand-in holds the piece paused at its position, and the same device is tried
 * again every second. No other device is ever used in its place.
 *
 * <p>The workspace's control thread calls {@link #poll}, {@link #fail} and {@link #close}. Any thread but the audio
 * thread may call the other methods.
 */
public final class DeviceSupervisor {
    private static final long RETRY_NANOS = 1_000_000_000;

    public final CueBank cueBank = new CueBank();
    public final Nodes nodes = new Nodes();
    public final LoudnessMonitor loudness = new LoudnessMonitor();
    private final Supplier<Setup> setups;
    private final DoubleSupplier position;
    private final MeterFeed meters;
    private final MeterFeed.Tap nodePositions;
    private final Object pushLock = new Object();
    private volatile @Nullable RunningDevice runningDevice;
    private volatile OutputStatus status = OutputStatus.STARTING;
    private @Nullable DeviceRequest lastRequest;
    /** The user's request, narrowed to the first device that it opened, so that reopening finds the same device. */
    private DeviceRequest pinned = DeviceRequest.AUTOMATIC;

    /** Why the device cannot be used, or empty while it works. */
    private String problem = "";

    private volatile @Nullable OutputRecorder recorder;
    private long lastOpenAt;

    /**
     * Creates a supervisor that opens nothing until the first {@link #poll}.
     *
     * @param setups gives the latest set-up
     * @param position gives the playhead in seconds, from which a newly opened device resumes
     * @param meters the feed that is pointed at each new engine
     */
    public DeviceSupervisor(Supplier<Setup> setups, DoubleSupplier position, MeterFeed meters) {
        this.setups = setups;
        this.position = position;
        this.meters = meters;
        nodePositions = meters.tap();
    }

    /** Returns the status that the last poll published. */
    public OutputStatus status() {
        return status;
    }

    /**
     * Returns the open device, which may be the silent stand-in. It is null before the first poll and after closing.
     */
    public @Nullable RunningDevice runningDevice() {
        return runningDevice;
    }

    /** Returns true if a readout's arrays are indexed by the sources and buses of the set-up's scene and layout. */
    public boolean describes(EngineReadout readout, Setup setup) {
        RunningDevice running = runningDevice;
        return running != null && running.isPlanned(setup) && running.planId() == readout.plan;
    }

    /**
     * Hands the latest set-up to the engine at once, if it can. Returns false if the set-up needs a new device or
     * render plan, which the next {@link #poll} will make.
     */
    public boolean push() {
        synchronized (pushLock) {
            RunningDevice running = runningDevice;
            Setup setup = setups.get();
            return running != null && running.canPlayWithoutReopening(setup) && running.push(setup);
        }
    }

    /**
     * Does the slow work: it opens or reconnects the device, or builds a new render plan, as needed. Then it pushes the
     * set-up, publishes the status and measures the loudness.
     */
    public void poll() {
        Setup setup = setups.get();
        RunningDevice running = runningDevice;
        String fault = running == null ? "" : running.fault();
        if (running == null || !fault.isEmpty() || !running.canPlayWithoutReopening(setup)) {
            if (running != null) {
                fadeOutAndClose(running);
            }
            open(
                    setup,
                    running == null || fault.isEmpty()
                            ? ""
                            : running.output.info().title() + ": " + fault);
        } else if (!problem.isEmpty() && System.nanoTime() - lastOpenAt > RETRY_NANOS) {
            open(setup, problem);
        } else if (!running.isPlanned(setup)) {
            running.replan(setup);
        }
        running = Objects.requireNonNull(runningDevice);
        running.prepare(setups.get());
        push();
        publishStatus(running, setup);
        if (running.monitorTap != null) {
            loudness.measure(running.monitorTap, running.output.sampleRate());
        }
    }

    /** Returns the latest recording, whether or not it still runs, or null if there has been none. */
    public @Nullable OutputRecorder recorder() {
        return recorder;
    }

    /** Ends any recording, and starts recording the outputs to a file unless that is null. It waits for the disk. */
    public synchronized void record(@Nullable Path file) throws BadInputException {
        RunningDevice running = runningDevice;
        stopRecording();
        if (file != null && running == null) {
            throw new BadInputException(file, "there is no device to record yet");
        }
        if (file != null && running != null) {
            recorder = new OutputRecorder(file, running.output.info().channels(), running.output.sampleRate());
            running.recorder = recorder;
        }
    }

    private void stopRecording() {
        OutputRecorder last = recorder;
        if (last != null) {
            last.close();
        }
    }

    /** Publishes a fatal engine error as the output's status. Nothing reopens the device afterwards. */
    public void fail(String why) {
        status = new OutputStatus(null, 0, why, 0, 0, 0, 0, List.of(new Warning("device-lost", why)));
    }

    /** Fades out, closes the device and ends any recording. */
    public void close() {
        RunningDevice running = runningDevice;
        runningDevice = null;
        if (running != null) {
            fadeOutAndClose(running);
        }
        stopRecording();
    }

    /** Closes a device. The nodes are stopped only after the fade, so that they fade out too. */
    private void fadeOutAndClose(RunningDevice running) {
        running.fadeOut();
        nodes.stop(null);
        running.close();
    }

    /**
     * Warms the engine up and opens the requested device, or runs the silent stand-in if that fails.
     *
     * @param knownProblem the problem to go on showing if the device does not open, or empty to show the new error
     */
    private void open(Setup setup, String knownProblem) {
        StringConstants.intern(Devices.class, RunningDevice.class, OutputRecorder.class, NetJackLink.class);
        if (setup.net().protocol() == NetSettings.Protocol.OFF) {
            WarmUp.ensure();
        } else {
            WarmUp.ensureRelay();
        }
        if (!setup.device().equals(lastRequest)) {
            lastRequest = setup.device();
            pinned = lastRequest;
        }
        RunningDevice previous = runningDevice;
        boolean standInRuns = previous != null
                && !problem.isEmpty()
                && previous.canPlayWithoutReopening(setup)
                && knownProblem.equals(problem);
        try {
            Output output = Devices.open(pinned, setup.ports(), setup.sampleRate());
            int roomOutputs = setup.room().routing().width();
            if (output.info().channels() < roomOutputs && setup.channels() > roomOutputs) {
                // Asking for headphone outputs that the device lacks can leave too few for the speakers, so ask again
                // for the speakers alone.
                output.close();
                output = Devices.open(pinned, setup.ports().withOutputs(roomOutputs), setup.sampleRate());
            }
            RunningDevice fresh = start(output, setup, false);
            DeviceInfo device = fresh.output.info();
            if (device.backend() != Backend.SILENT) {
                // An empty name for the default device stays empty, because a driver may be less cautious with a
                // device that was asked for by name.
                pinned = pinned.on(
                        device.backend(),
                        pinned.name().isEmpty() && device.name().contains("default") ? "" : device.name());
            }
            problem = "";
            if (previous != null && standInRuns) {
                previous.close();
            }
        } catch (BadInputException fault) {
            problem = knownProblem.isEmpty() ? String.valueOf(fault.getMessage()) : knownProblem;
            if (!standInRuns) {
                startStandIn(setup);
            }
        }
        lastOpenAt = System.nanoTime();
    }

    /** Starts the silent device that keeps the piece's position while the real one is missing. */
    private void startStandIn(Setup setup) {
        try {
            start(Devices.open(pinned.on(Backend.SILENT, ""), setup.ports(), setup.sampleRate()), setup, true);
        } catch (BadInputException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private RunningDevice start(Output output, Setup setup, boolean standIn) throws BadInputException {
        RunningDevice fresh =
                new RunningDevice(output, setup, position.getAsDouble(), standIn, cueBank, loudness.isEnabled());
        OutputRecorder recording = recorder;
        if (recording != null && !standIn) {
            recording.stopIfFormatDiffers(output.info().channels(), output.sampleRate());
            fresh.recorder = recording;
        }
        try {
            fresh.start();
        } catch (BadInputException fault) {
            fresh.close();
            throw fault;
        }
        meters.setEngine(fresh.engine);
        try {
            nodes.stop(null);
            fresh.startNodeLink(nodes, setups, nodePositions);
        } catch (BadInputException fault) {
            nodes.stop(new Warning("nodes-off", String.valueOf(fault.getMessage())));
        }
        runningDevice = fresh;
        return fresh;
    }

    private void publishStatus(RunningDevice running, Setup setup) {
        DeviceInfo device = running.output.info();
        List<Warning> warnings = new ArrayList<>(running.stream().warnings());
        warnings.addAll(running.warnings());
        warnings.addAll(cueBank.warnings());
        warnings.addAll(nodes.warnings());
        OutputRecorder recording = recorder;
        warnings.addAll(recording == null ? List.of() : recording.warnings());
        if (problem.isEmpty() && setup.scene().inputs() > running.output.inputs().length) {
            warnings.add(new Warning(
                    "inputs-absent",
                    device.title() + ": it has no input " + setup.scene().inputs()
                            + ", so that source is silent; live inputs need JACK or PortAudio"));
        }
        if (problem.isEmpty() && setup.mix().isOn(Parameter.FOLLOW_JACK) && device.backend() != Backend.JACK) {
            warnings.add(new Warning("transport-absent", device.title() + ": it has no transport to follow"));
        }
        if (!problem.isEmpty()) {
            warnings.add(new Warning("device-lost", problem + "; Cupola keeps its place and goes on when it is back"));
        } else if (device.backend() == Backend.SILENT && setup.device().backend() == null) {
            warnings.add(new Warning("device-none", "No sound device was found, so Cupola plays silently"));
        } else if (setup.phonesOutput() >= 0 && !running.hasPhones()) {
            warnings.add(new Warning(
                    "phones-absent",
                    device.title() + ": it has no output " + (setup.phonesOutput() + 2)
                            + ", so the headphones are off"));
        }
        if (problem.isEmpty()
                && setup.scene().hasAudio()
                && running.output.sampleRate() != setup.scene().sampleRate()) {
            warnings.add(new Warning(
                    "device-resampling",
                    device.title() + ": it runs at " + running.output.sampleRate()
                            + " Hz, so the piece is resampled from "
                            + setup.scene().sampleRate() + " Hz"));
        }
        status = new OutputStatus(
                problem.isEmpty() ? device : null,
                running.output.bufferSize(),
                problem,
                running.output.xruns(),
                running.engine.governor().percentile(0.999),
                running.allocationWatch.bytes(),
                running.stream().unusableSamples(),
                List.copyOf(warnings));
    }
}

package cupola.workspace.playback;

import cupola.device.FaultStreak;
import cupola.device.Output;
import cupola.device.choice.Devices;
import cupola.engine.warmup.StringConstants;
import cupola.engine.warmup.WarmUp;
import cupola.mix.EngineReadout;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.nodes.NetJackLink;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.InputTap;
import cupola.workspace.tap.LoudnessMonitor;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a sound device and its engine in step with the set-up, and reopens the device when the set-up needs that.
 *
 * <p>If the device is lost, a silent stand-in holds the piece paused at its position, and the same device is tried
 * again every second. No other device is ever used in its place. If the user named no device and none is found, the
 * piece plays on the silent clock until one comes. After a fault on the audio thread, a new engine goes on from the
 * same place. For a set-up that cannot be built, {@link SetupFallback} says what to play.
 *
 * <p>The workspace's control thread calls {@link #poll} and {@link #close}. Any thread but the audio thread may call
 * the other methods.
 */
public final class DeviceSupervisor {
    private static final long LOOK_NANOS = 1_000_000_000;
    /** The wait after a device opened but did not start. It is longer, since each such try restarts the clock. */
    private static final long REFUSED_LOOK_NANOS = 5_000_000_000L;
    /** A playing engine is stopped if it cannot even be muted for this many polls in a row. */
    private static final int MOST_DEAF_POLLS = 20;

    public final CueBank cueBank = new CueBank();
    public final Nodes nodes = new Nodes();
    public final LoudnessMonitor loudness = new LoudnessMonitor();
    private final Supplier<Setup> setups;
    private final DoubleSupplier position;
    private final MeterFeed meters;
    private final MeterFeed.Tap nodePositions;
    private final DeviceOpener opener = new DeviceOpener();
    private final SetupFallback fallback = new SetupFallback();
    private final FaultStreak streak = new FaultStreak();
    private final Recordings recordings = new Recordings();
    private final StatusReporter reporter = new StatusReporter(opener, cueBank, nodes, recordings, fallback);
    private final Object pushLock = new Object();
    private volatile @Nullable RunningDevice runningDevice;
    private volatile OutputStatus status = OutputStatus.STARTING;

    /** Why the device cannot be used, or empty while it works. */
    private String problem = "";
    /** True while the piece plays on the silent clock for lack of a sound device. */
    private boolean playsUnheard;
    /** Why a sound device that came late did not start, or empty. */
    private String lateProblem = "";

    private long nextLookAt;
    private int reopenings;
    private int deafPolls;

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

    /** Returns the open device, which may be the silent stand-in, or null while none is open. */
    public @Nullable RunningDevice runningDevice() {
        return runningDevice;
    }

    /** Returns the open device if it has caught up with a set-up's ports and render plan, and otherwise null. */
    public @Nullable RunningDevice deviceFor(Setup setup) {
        RunningDevice running = runningDevice;
        return running != null && running.canPlayWithoutReopening(setup) && running.isPlanned(setup) ? running : null;
    }

    /** Returns true if a readout's arrays are indexed by the sources and buses of the set-up's scene and layout. */
    public boolean describes(EngineReadout readout, Setup setup) {
        RunningDevice running = runningDevice;
        return running != null && running.isPlanned(setup) && running.planId() == readout.plan;
    }

    /**
     * Hands the latest set-up to the engine at once, if it can. Returns false if that is left to the next
     * {@link #poll}, as when the set-up needs a new device or render plan.
     */
    public boolean push() {
        try {
            return pushOrThrow();
        } catch (RuntimeException | OutOfMemoryError fault) {
            Faults.report("Changing the engine's settings", fault);
            return false;
        }
    }

    /**
     * Does the slow work: it opens or reconnects the device, or builds a new render plan, as needed. Then it pushes the
     * set-up, publishes the status and measures the loudness. If it throws, it can simply be called again.
     */
    public void poll() {
        Setup wanted = setups.get();
        try {
            closeIfFaulty(wanted);
            boolean hadFailed = fallback.hasFailed();
            if (fallback.retryIfChanged(wanted) && hadFailed) {
                streak.clear();
                problem = "";
            }
            boolean settled = false;
            while (!settled && !fallback.hasFailed()) {
                settled = tryToPlay(wanted);
            }
            if (fallback.hasFailed()) {
                interruptDevice();
            }
        } finally {
            publishStatus(runningDevice, fallback.playable(wanted));
        }
        RunningDevice running = runningDevice;
        if (running != null && running.monitorTap != null) {
            loudness.measure(running.monitorTap, running.output.sampleRate());
        }
    }

    /** Returns the latest recording, whether or not it still runs, or null if there has been none. */
    public @Nullable OutputRecorder recorder() {
        return recordings.latest();
    }

    /** Ends any recording, and starts recording the outputs to a file unless that is null. It waits for the disk. */
    public void record(@Nullable Path file) throws BadInputException {
        recordings.record(file);
    }

    /** Fades out, closes the device and ends any recording. Later calls do nothing. */
    public void close() {
        closeDevice();
        recordings.close();
    }

    private Setup playable() {
        return fallback.playable(setups.get());
    }

    private boolean pushOrThrow() {
        synchronized (pushLock) {
            RunningDevice running = runningDevice;
            Setup setup = playable();
            boolean taken = running != null && running.canPlayWithoutReopening(setup) && running.push(setup);
            if (taken) {
                fallback.accept(setup);
            }
            return taken;
        }
    }

    /** Closes a device that has failed or stalled, and gives up if the engine has failed too often in a row. */
    private void closeIfFaulty(Setup wanted) {
        RunningDevice running = runningDevice;
        String fault = running == null ? "" : running.fault();
        if (running == null || fault.isEmpty()) {
            return;
        }
        problem = running.output.info().title() + ": " + fault;
        interruptDevice();
        streak.add();
        if (running.output.hasCallbackFailed() && streak.isHopeless()) {
            fallback.giveUp(wanted, "it failed again each time that it was started (" + fault + ")");
        } else {
            reopenings++;
        }
    }

    /** Brings the device and the engine into line. Returns false if that failed, and something else is to be tried. */
    private boolean tryToPlay(Setup wanted) {
        Setup tried = wanted;
        boolean built = false;
        try {
            RunningDevice running = build(fallback.playable(wanted));
            built = true;
            if (running != null) {
                // The user may have changed more while the building went on.
                tried = setups.get();
                running.prepare(fallback.playable(tried));
                pushOrThrow();
                running.loadAhead(playable());
                pushOrThrow();
            }
            deafPolls = 0;
            return true;
        } catch (RuntimeException | Error fault) {
            if (built && fallback.isLastResort() && ++deafPolls < MOST_DEAF_POLLS) {
                return true;
            }
            fallback.refuse(
                    tried,
                    fault instanceof OutOfMemoryError ? "there is not enough memory" : "an internal fault: " + fault,
                    built);
            Faults.report("Preparing the engine", fault);
            return false;
        }
    }

    /** Gives a set-up a device and a render plan, and returns the device. That is null while it waits after a fault. */
    private @Nullable RunningDevice build(Setup setup) {
        RunningDevice running = runningDevice;
        if (running != null && !running.canPlayWithoutReopening(setup)) {
            interruptDevice();
            problem = "";
        }
        if (runningDevice == null && !streak.isWaiting()) {
            open(setup);
        } else if (runningDevice != null
                && (playsUnheard || !problem.isEmpty())
                && System.nanoTime() - nextLookAt > 0) {
            lookForDevice(setup);
        }
        running = runningDevice;
        if (running != null && !running.isPlanned(setup)) {
            running.replan(setup);
        }
        return running;
    }

    /** Warms the engine up and opens the requested device, or runs the silent stand-in if that fails. */
    private void open(Setup setup) {
        StringConstants.intern(
                Devices.class,
                RunningDevice.class,
                OutputRecorder.class,
                InputTap.class,
                NetJackLink.class,
                TimecodeReceiver.class);
        if (setup.net().protocol() == NetSettings.Protocol.OFF) {
            WarmUp.ensure();
        } else {
            WarmUp.ensureRelay();
        }
        lateProblem = "";
        try {
            start(opener.open(setup), setup, false);
        } catch (BadInputException fault) {
            // Why the device was lost says more than why it cannot be opened now.
            problem = problem.isEmpty() ? String.valueOf(fault.getMessage()) : problem;
            startSilent(setup, true);
        }
        planNextLook();
    }

    /** Changes from the silent clock to the sound device if that has come. The clock runs on while it looks. */
    private void lookForDevice(Setup setup) {
        Output output;
        try {
            output = opener.open(setup);
        } catch (BadInputException absent) {
            return;
        } finally {
            planNextLook();
        }
        boolean wasUnheard = playsUnheard;
        if (wasUnheard && setup.device().fellBackTo(output.info())) {
            output.close();
            return;
        }
        try {
            start(output, setup, false);
            lateProblem = "";
        } catch (BadInputException fault) {
            nextLookAt = System.nanoTime() + REFUSED_LOOK_NANOS;
            lateProblem = wasUnheard ? String.valueOf(fault.getMessage()) : "";
            startSilent(setup, !wasUnheard);
        }
    }

    /**
     * Looking on every back end takes some tens of milliseconds, so that is done half as often as trying one device.
     */
    private void planNextLook() {
        nextLookAt = System.nanoTime() + (playsUnheard ? 2 : 1) * LOOK_NANOS;
    }

    private void startSilent(Setup setup, boolean standIn) {
        try {
            start(opener.openSilent(setup), setup, standIn);
        } catch (BadInputException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /**
     * Starts an engine on an output, in place of any device that is running. If it fails, the output is closed.
     *
     * @param standIn true for the silent clock that keeps the piece's position while the real device is missing
     */
    private void start(Output output, Setup setup, boolean standIn) throws BadInputException {
        RunningDevice fresh = null;
        try {
            interruptDevice();
            fresh = new RunningDevice(output, setup, position.getAsDouble(), standIn, cueBank, loudness.isEnabled());
            recordings.attach(standIn ? null : fresh);
            fresh.start();
            meters.setEngine(fresh.engine);
            startNodeLink(fresh);
        } catch (BadInputException | RuntimeException | Error fault) {
            recordings.attach(null);
            if (fresh != null) {
                release(fresh);
            }
            output.close();
            throw fault;
        }
        runningDevice = fresh;
        playsUnheard = !standIn && setup.device().fellBackTo(output.info());
        problem = standIn ? problem : "";
        opener.pin(output.info());
    }

    private void startNodeLink(RunningDevice fresh) {
        try {
            nodes.stop(null);
            fresh.startNodeLink(nodes, this::playable, nodePositions);
        } catch (BadInputException fault) {
            nodes.stop(new Warning("nodes-off", String.valueOf(fault.getMessage())));
        }
    }

    /** Closes any device in the middle of playing, which leaves a gap in a recording. */
    private void interruptDevice() {
        if (runningDevice != null) {
            closeDevice();
            recordings.noteDeviceGap();
        }
    }

    private void closeDevice() {
        RunningDevice running = runningDevice;
        runningDevice = null;
        playsUnheard = false;
        if (running != null) {
            recordings.watch(running.stream());
            release(running);
            recordings.attach(null);
            recordings.watch(null);
        }
    }

    /** Closes a device, whatever fails on the way. The nodes are stopped after the fade, so that they fade out too. */
    private void release(RunningDevice running) {
        for (Runnable step :
                List.<Runnable>of(running::fadeOut, () -> nodes.stop(null), running::close, running.output::close)) {
            Faults.survive("Closing the device", step);
        }
    }

    private void publishStatus(@Nullable RunningDevice running, Setup setup) {
        recordings.watch(running == null ? null : running.stream());
        status = reporter.report(running, setup, problem, lateProblem, reopenings);
    }
}

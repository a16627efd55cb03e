package cupola.workspace;

import cupola.device.Output;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.SetupDiff;
import cupola.workspace.tap.LoudnessMonitor;
import cupola.workspace.tap.MeterFeed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The workspace's control thread, {@code cupola-workspace}. Twenty times a second, and whenever it is woken, it looks
 * after the device, follows the engine, JACK's transport and timecode, steps the channel test and collects the
 * warnings. A fault in one of these duties is reported, and stops neither the others nor the sound.
 */
final class ControlLoop {
    private static final long TICK_NANOS = 50_000_000;
    private static final long CLOSING_MILLIS = 5000;

    private final Workspace workspace;
    private final DeviceSupervisor supervisor;
    private final MeterFeed.Tap tap;
    private final TransportFollower follower = new TransportFollower();
    private final IdentificationStepper identificationStepper = new IdentificationStepper();
    private final Map<String, List<Warning>> otherWarnings = new ConcurrentSkipListMap<>();
    private final Thread thread = Faults.thread("cupola-workspace", this::run);

    private volatile List<Warning> warnings = List.of();
    private volatile boolean closed;

    /** The transport's seek count when playing last reached the end, or -1. */
    private volatile int endedSeek = -1;

    /** The set-up of the last turn, or null before the first. */
    private @Nullable Setup lastPolled;

    private int loggedSafetyLevel;
    private String loggedDevice = "";

    ControlLoop(Workspace workspace, DeviceSupervisor supervisor, MeterFeed.Tap tap) {
        this.workspace = workspace;
        this.supervisor = supervisor;
        this.tap = tap;
    }

    boolean isNew() {
        return thread.getState() == Thread.State.NEW;
    }

    void start() {
        thread.start();
    }

    /** Has the next turn begin at once. */
    void wake() {
        LockSupport.unpark(thread);
    }

    /** Ends the loop, and waits up to five seconds for it to fade out and close the device. */
    void close() {
        closed = true;
        wake();
        try {
            thread.join(CLOSING_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    int endedSeek() {
        return endedSeek;
    }

    List<Warning> warnings() {
        return warnings;
    }

    void warn(String owner, List<Warning> list) {
        otherWarnings.put(owner, List.copyOf(list));
    }

    private void run() {
        List<Runnable> duties = List.of(
                supervisor::poll,
                this::watchEngine,
                this::followJack,
                workspace.timecode()::poll,
                () -> identificationStepper.poll(workspace),
                workspace.cues()::sounding,
                this::watchSetup,
                this::collectWarnings);
        try {
            while (!closed) {
                duties.forEach(duty -> Faults.survive("Running the engine", duty));
                LockSupport.parkNanos(TICK_NANOS);
            }
        } finally {
            supervisor.close();
        }
    }

    /**
     * Pauses the transport when the engine reaches the end, and logs changes of the device and the CPU safety level.
     */
    private void watchEngine() {
        EngineReadout latest = tap.read();
        Setup setup = workspace.setup();
        int endedAt = latest.ended && workspace.describes(latest, setup) ? latest.seek : -1;
        if (setup.timecode().follows()) {
            endedSeek = endedAt;
        } else if (setup.transport().playing() && endedAt >= 0) {
            endedSeek = endedAt;
            workspace.changeTransport(now -> now.seek() == endedAt ? now.withPlaying(false) : now);
        }
        if (latest.safetyLevel != loggedSafetyLevel) {
            loggedSafetyLevel = latest.safetyLevel;
            workspace.log().add("CPU safety: " + Workspace.describeSafetyLevel(loggedSafetyLevel));
        }
        if (!supervisor.status().summary().equals(loggedDevice)) {
            loggedDevice = supervisor.status().summary();
            workspace.log().add("Output: " + loggedDevice);
        }
    }

    private void followJack() {
        RunningDevice runningDevice = supervisor.runningDevice();
        Output.SharedTransport jack =
                runningDevice != null && workspace.setup().mix().isOn(Parameter.FOLLOW_JACK)
                        ? runningDevice.output.sharedTransport()
                        : null;
        if (jack != null) {
            follower.follow(jack, workspace);
        }
    }

    /**
     * Keeps the analyses in step with the set-up. The loudness is marked as stale when the sound is changed, and
     * measured afresh when playing next starts.
     */
    private void watchSetup() {
        Setup now = workspace.setup();
        Setup before = Objects.requireNonNullElse(lastPolled, now);
        lastPolled = now;
        LoudnessMonitor loudness = workspace.loudness();
        if (new SetupDiff(before, now).changesSound()) {
            loudness.markStale();
        }
        if (now.transport().playing() && !before.transport().playing() && loudness.isStale()) {
            loudness.reset();
        }
        if (before.piece().media() != now.piece().media()) {
            workspace.scan().forget();
        }
        workspace.scan().scanIfNeeded(now.scene());
    }

    private void collectWarnings() {
        List<Warning> all = new ArrayList<>(supervisor.status().warnings());
        all.addAll(workspace.faults().warnings());
        all.addAll(workspace.setup().warnings());
        otherWarnings.values().forEach(all::addAll);
        if (!all.equals(warnings)) {
            all.stream()
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warning -> workspace.log().add("Warning: " + warning.message()));
            warnings = List.copyOf(all);
        }
    }
}

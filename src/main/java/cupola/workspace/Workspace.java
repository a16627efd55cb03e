package cupola.workspace;

import cupola.device.Output;
import cupola.engine.LoadGovernor;
import cupola.mix.ChannelStrip;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.workspace.job.EventLog;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SilenceScan;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Room;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.LoudnessMonitor;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The present set-up and the actions on it. Every method is quick, and may be called from any thread. */
public final class Workspace implements AutoCloseable {
    private static final long TICK_NANOS = 50_000_000;
    private static final int LOG_LINES = 2000;

    private final EventLog log = new EventLog(LOG_LINES);
    private final MeterFeed meters = new MeterFeed();
    private final MeterFeed.Tap tap = meters.tap();
    private final DeviceSupervisor supervisor = new DeviceSupervisor(this::setupForEngine, this::seconds, meters);
    private final CueControl cues = new CueControl(this, supervisor);
    private final UndoHistory history = new UndoHistory(this);
    private final TransportFollower follower = new TransportFollower();
    private final IdentificationStepper identificationStepper = new IdentificationStepper();
    private final SilenceScan scan = new SilenceScan();
    private final Map<String, List<Warning>> otherWarnings = new ConcurrentSkipListMap<>();
    private final Thread controlThread =
            Thread.ofPlatform().name("cupola-workspace").daemon().unstarted(this::runControlLoop);
    private volatile Setup setup;
    private volatile List<Warning> warnings = List.of();
    private volatile boolean closed;
    private volatile int endedSeek = -1;
    /** The set-up from before a group of changes that is under way. */
    private volatile @Nullable Setup beforeGroup;

    private int loggedSafetyLevel;
    private String loggedDevice = "";

    public Workspace(Setup first) {
        setup = first;
    }

    /** Warms the engine up and opens the device, in the background. Only the first call does anything. */
    public synchronized Workspace start() {
        if (controlThread.getState() == Thread.State.NEW) {
            controlThread.start();
        }
        return this;
    }

    public Setup setup() {
        return setup;
    }

    /** What a level of the CPU safety does, for people. */
    public static String safety(int level) {
        return (level == 0 ? "" : "level " + level + ": ") + LoadGovernor.describe(level);
    }

    public OutputStatus status() {
        return supervisor.status();
    }

    public EventLog log() {
        return log;
    }

    public MeterFeed meters() {
        return meters;
    }

    public UndoHistory history() {
        return history;
    }

    /** Records the outputs to a file from now on; null ends that. It may wait for the disk. */
    public void record(@Nullable Path file) throws BadInputException {
        if (file != null) {
            InputFiles.refuseOverwrite(setup, file, false);
        }
        supervisor.record(file);
    }

    /** The recording that is under way, or null. */
    public @Nullable OutputRecorder recorder() {
        OutputRecorder latest = supervisor.recorder();
        return latest != null && latest.isRunning() ? latest : null;
    }

    public Nodes nodes() {
        return supervisor.nodes;
    }

    public CueControl cues() {
        return cues;
    }

    public LoudnessMonitor loudness() {
        return supervisor.loudness;
    }

    public SilenceScan scan() {
        return scan;
    }

    /** Every warning that holds at present; the same list for as long as they stay the same. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Replaces the warnings of a part that lives outside the workspace. */
    public void warn(String owner, List<Warning> list) {
        otherWarnings.put(owner, List.copyOf(list));
    }

    /** Whether a snapshot's arrays refer to this set-up's scene and layout. */
    public boolean describes(EngineReadout readout, Setup shown) {
        return supervisor.describes(readout, shown);
    }

    public void change(UnaryOperator<Setup> change) {
        synchronized (this) {
            setup = change.apply(setup);
        }
        if (!Thread.holdsLock(this) && !supervisor.push()) {
            LockSupport.unpark(controlThread);
        }
    }

    /** Makes several changes that reach the engine as one. */
    public void together(Runnable changes) {
        synchronized (this) {
            Setup outer = beforeGroup;
            beforeGroup = outer == null ? setup : outer;
            try {
                changes.run();
            } finally {
                beforeGroup = outer;
            }
        }
        change(UnaryOperator.identity());
    }

    /** Whether playing has stopped by reaching the end. */
    public boolean hasEnded() {
        Transport transport = setup.transport();
        return !transport.playing() && transport.seek() == endedSeek;
    }

    public void set(Parameter parameter, double value) {
        change(now -> now.with(now.mix().with(parameter, value)));
    }

    /** A source that is not there, because the scene has just changed, is ignored. */
    public void changeStrip(int source, UnaryOperator<ChannelStrip> change) {
        change(now -> source < now.scene().sources().size() ? now.with(now.mix().withStrip(source, change)) : now);
    }

    public void changeEveryStrip(UnaryOperator<ChannelStrip> change) {
        change(now -> now.with(now.mix().withEveryStrip(change)));
    }

    public void changeMix(UnaryOperator<Mix> change) {
        change(now -> now.with(change.apply(now.mix())));
    }

    public void changeRehearsal(UnaryOperator<Rehearsal> change) {
        change(now -> now.with(change.apply(now.rehearsal())));
    }

    public void changeRoom(UnaryOperator<Room> change) {
        change(now -> now.with(change.apply(now.room())));
    }

    public void changeIdentification(BiFunction<ChannelIdentification, Room, ChannelIdentification> change) {
        change(now -> now.with(change.apply(now.identification(), now.room()).within(now.room())));
    }

    public void changeTransport(UnaryOperator<Transport> change) {
        change(now -> now.with(change.apply(now.transport())));
    }

    /** From the start, if the piece has ended. */
    public void setPlaying(boolean on) {
        boolean atEnd =
                seconds() >= Math.min(setup.scene().seconds(), setup.transport().end()) - 0.002;
        changeTransport(now -> (on && atEnd && !now.playing() ? now.seekTo(now.first()) : now).withPlaying(on));
    }

    public void seek(double seconds) {
        change(now -> now.with(
                now.transport().seekTo(Math.clamp(seconds, 0, now.scene().seconds()))));
    }

    /** A seek that is heard for a moment even while paused. */
    public void scrub(double seconds) {
        change(now -> now.with(now.transport()
                .aimedAt(
                        Math.clamp(seconds, 0, now.scene().seconds()),
                        now.transport().seek() + 1,
                        true)));
    }

    /** To the next or the previous marker, else to the end or the start. */
    public void seekMarker(boolean forward) {
        seek(setup.rehearsal().markerFrom(seconds(), forward).orElse(forward ? Limits.SECONDS : 0));
    }

    /** Where the playhead is, or is about to be. */
    public double seconds() {
        synchronized (tap) {
            EngineReadout latest = tap.read();
            Transport transport = setup.transport();
            return latest.seek == transport.seek() ? latest.seconds() : transport.target();
        }
    }

    /** Fades out and closes the device. */
    @Override
    public void close() {
        closed = true;
        scan.stop();
        LockSupport.unpark(controlThread);
        try {
            controlThread.join(5000);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Setup setupForEngine() {
        Setup before = beforeGroup;
        return before != null ? before : setup;
    }

    private void runControlLoop() {
        try {
            while (!closed) {
                supervisor.poll();
                watchEngine();
                followJack();
                identificationStepper.poll(this);
                cues.sounding();
                collectWarnings();
                scan.follow(setup.scene());
                LockSupport.parkNanos(TICK_NANOS);
            }
        } catch (RuntimeException | OutOfMemoryError fault) {
            supervisor.fail("the engine has stopped with an internal fault: " + fault);
            collectWarnings();
        } finally {
            supervisor.close();
        }
    }

    private void watchEngine() {
        int endedAt;
        int level;
        synchronized (tap) {
            EngineReadout latest = tap.read();
            endedAt = latest.ended && describes(latest, setup) ? latest.seek : -1;
            level = latest.safetyLevel;
        }
        if (setup.transport().playing() && endedAt >= 0) {
            endedSeek = endedAt;
            changeTransport(now -> now.seek() == endedAt ? now.withPlaying(false) : now);
        }
        if (level != loggedSafetyLevel) {
            loggedSafetyLevel = level;
            log.add("CPU safety: " + safety(level));
        }
        if (!status().summary().equals(loggedDevice)) {
            loggedDevice = status().summary();
            log.add("Output: " + loggedDevice);
        }
    }

    private void followJack() {
        RunningDevice runningDevice = supervisor.runningDevice();
        Output.Timecode jack = runningDevice != null && setup.mix().isOn(Parameter.FOLLOW_JACK)
                ? runningDevice.output.timecode()
                : null;
        if (jack != null) {
            follower.follow(jack, this);
        }
    }

    private void collectWarnings() {
        List<Warning> all = new ArrayList<>(status().warnings());
        all.addAll(setup.warnings());
        otherWarnings.values().forEach(all::addAll);
        if (!all.equals(warnings)) {
            all.stream()
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warning -> log.add("Warning: " + warning.message()));
            warnings = List.copyOf(all);
        }
    }
}

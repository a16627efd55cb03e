package cupola.workspace;

import cupola.engine.LoadGovernor;
import cupola.mix.ChannelStrip;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.workspace.job.EventLog;
import cupola.workspace.job.FaultLog;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SilenceScan;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Connections;
import cupola.workspace.room.Room;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.LoudnessMonitor;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds the present {@link Setup} and offers the actions on it. The window, the command line and OSC all work through
 * this class.
 *
 * <p>A change replaces the immutable set-up and is pushed to the engine at once. Slow work, such as opening the device
 * or building a render plan, is left to the workspace's control thread, which also collects the warnings. So any thread
 * but the audio thread may call any method, and all are quick except {@link #record} and {@link #close}.
 */
public final class Workspace implements AutoCloseable {

    private static final int LOG_LINES = 2000;

    private final EventLog log = new EventLog(LOG_LINES);
    private final FaultLog faults = new FaultLog(log);
    private final MeterFeed meters = new MeterFeed();
    private final MeterFeed.Tap tap = meters.tap();
    private final DeviceSupervisor supervisor = new DeviceSupervisor(this::setupForEngine, this::seconds, meters);
    private final CueControl cues = new CueControl(this, supervisor);
    private final TimecodeControl timecode = new TimecodeControl(this, supervisor, meters.tap());
    private final ShowRunner show = new ShowRunner(this, supervisor, meters.tap());
    private final UndoHistory history = new UndoHistory(this);

    private final MediaWatch mediaWatch = new MediaWatch(this);
    private final SilenceScan scan = new SilenceScan();
    private final ControlLoop loop = new ControlLoop(this, supervisor, meters.tap());
    private volatile Setup setup;

    /** The set-up from before the {@link #changeAtomically} call that is under way, or null if there is none. */
    private volatile @Nullable Setup beforeGroup;

    /** The set-up as the undo history last saw it. It lags behind only within a group of changes. */
    private Setup recorded;

    public Workspace(Setup first) {
        setup = first;
        recorded = first;
    }

    /**
     * Starts the control thread, which warms the engine up and opens the device, and begins to watch the piece's files.
     * Later calls do nothing.
     */
    public synchronized Workspace start() {
        if (loop.isNew()) {
            Faults.addListener(faults);
            loop.start();
            mediaWatch.start();
        }
        return this;
    }

    public Setup setup() {
        return setup;
    }

    /** Returns, for the user, what the engine gives up at a level of its CPU overload protection. */
    public static String describeSafetyLevel(int level) {
        return (level == 0 ? "" : "level " + level + ": ") + LoadGovernor.describe(level);
    }

    public OutputStatus status() {
        return supervisor.status();
    }

    public EventLog log() {
        return log;
    }

    public FaultLog faults() {
        return faults;
    }

    public MeterFeed meters() {
        return meters;
    }

    public UndoHistory history() {
        return history;
    }

    /**
     * Records the outputs to a file from now on, or ends the recording if the file is null. It may wait for the disk.
     */
    public void record(@Nullable Path file) throws BadInputException {
        if (file != null) {
            InputFiles.refuseOverwrite(setup, file, false);
            noteOutput(file);
        }
        supervisor.record(file);
    }

    /** Warns if a file that Cupola is about to write lies in the piece's folder, and keeps it out of any reload. */
    public void noteOutput(Path file) {
        mediaWatch.ignore(file);
        warn("output", InputFiles.warnOfJoining(setup, file));
    }

    /** Returns the recording that is under way, or null. */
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

    public ShowRunner show() {
        return show;
    }

    public TimecodeControl timecode() {
        return timecode;
    }

    public LoudnessMonitor loudness() {
        return supervisor.loudness;
    }

    public SilenceScan scan() {
        return scan;
    }

    /** Returns every warning that holds at present. The same list object is returned until the warnings change. */
    public List<Warning> warnings() {
        return loop.warnings();
    }

    /** Replaces the warnings of a component outside this class, such as OSC, which {@code owner} names. */
    public void warn(String owner, List<Warning> list) {
        loop.warn(owner, list);
    }

    /** Returns true if a readout's arrays are indexed by the sources and buses of a set-up's scene and layout. */
    public boolean describes(EngineReadout readout, Setup shown) {
        return supervisor.describes(readout, shown);
    }

    /**
     * Replaces the set-up atomically and hands it to the engine, or wakes the control thread if the device or the
     * render plan must change first. The function runs under the workspace's lock, so it must be quick. The change
     * becomes an undo step.
     */
    public void change(UnaryOperator<Setup> change) {
        synchronized (this) {
            setup = change.apply(setup);
            if (beforeGroup == null) {
                recordStep();
            }
        }
        push();
    }

    /** Changes the set-up as {@link #change} does, but hides the change from the undo history. */
    void changeUnrecorded(UnaryOperator<Setup> change) {
        synchronized (this) {
            recordStep();
            setup = change.apply(setup);
            recorded = setup;
        }
        push();
    }

    private void recordStep() {
        history.record(recorded, setup);
        recorded = setup;
    }

    private void push() {
        if (!Thread.holdsLock(this) && !supervisor.push()) {
            loop.wake();
        }
    }

    /** Makes several changes that reach the engine as one, and are one undo step. Calls may be nested. */
    public void changeAtomically(Runnable changes) {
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

    /** Returns true if playing has stopped by reaching the end, and there has been no seek since. */
    public boolean hasEnded() {
        Transport transport = setup.transport();
        return !transport.playing() && transport.seek() == loop.endedSeek();
    }

    public void set(Parameter parameter, double value) {
        change(now -> now.with(now.mix().with(parameter, value)));
    }

    /**
     * Changes a source's channel strip. A source that does not exist is ignored, as the scene may have just changed.
     */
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

    public void changeConnections(UnaryOperator<Connections> change) {
        change(now -> now.with(change.apply(now.connections())));
    }

    public void changeIdentification(BiFunction<ChannelIdentification, Room, ChannelIdentification> change) {
        change(now -> now.with(change.apply(now.identification(), now.room()).within(now.room())));
    }

    public void changeTransport(UnaryOperator<Transport> change) {
        change(now -> now.with(change.apply(now.transport())));
    }

    /** Plays or pauses. If the playhead is at the end, playing begins again, unless another piece follows. */
    public void setPlaying(boolean on) {
        boolean atEnd = setup.show().pauseSeconds() < 0
                && seconds()
                        >= Math.min(setup.scene().seconds(), setup.transport().end()) - 0.002;
        changeTransport(now -> (on && atEnd && !now.playing() ? now.seekTo(now.first()) : now).withPlaying(on));
    }

    /** Does what the space bar should. Between the pieces of a concert, that is GO. */
    public void playOrPause() {
        if (setup.transport().playing()) {
            setPlaying(false);
        } else {
            show.play();
        }
    }

    /** Stops as a Stop key should: a concert fades out, and any other piece pauses and goes back to its start. */
    public void stop() {
        if (show.status().present() != null) {
            show.stop();
        } else {
            changeTransport(now -> now.withPlaying(false).seekTo(now.start()));
        }
    }

    public void seek(double seconds) {
        change(now -> now.with(
                now.transport().seekTo(Math.clamp(seconds, 0, now.scene().seconds()))));
    }

    /** Seeks to a time in seconds, and plays a moment of the audio there even while paused. */
    public void scrub(double seconds) {
        change(now -> now.with(now.transport()
                .withSeek(
                        Math.clamp(seconds, 0, now.scene().seconds()),
                        now.transport().seek() + 1,
                        true)));
    }

    /** Seeks to the next or the previous marker or, if there is none, to the end or the start. */
    public void seekMarker(boolean forward) {
        seek(setup.rehearsal().markerFrom(seconds(), forward).orElse(forward ? Limits.SECONDS : 0));
    }

    /** Returns the playhead's time in seconds, or the target of a seek that the engine has not yet made. */
    public double seconds() {
        synchronized (tap) {
            EngineReadout latest = tap.read();
            Transport transport = setup.transport();
            return latest.seek == transport.seek() ? latest.seconds() : transport.target();
        }
    }

    /** Fades out and closes the device, waiting up to five seconds for the control thread to do so. */
    @Override
    public void close() {
        show.shutDown();
        mediaWatch.close();
        loop.close();
        scan.stop();
        Faults.removeListener(faults);
    }

    /** Returns the open device if it has caught up with the set-up, and otherwise null. */
    @Nullable
    RunningDevice readyDevice() {
        return supervisor.deviceFor(setup);
    }

    /** Returns the set-up that the engine may be given, which is never one from halfway through a group of changes. */
    private Setup setupForEngine() {
        Setup before = beforeGroup;
        return before != null ? before : setup;
    }
}

package cupola.workspace;

import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.MtcReading;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.util.List;

/**
 * The workspace's side of following timecode. The engine does the following; this class hands it MTC, makes the
 * transport show whether the piece runs, and says what is being received. Any thread but the audio thread may use it.
 */
public final class TimecodeControl {
    /** Code that is further off its speed than this is probably of the rate's neighbour, which is 0.1% away. */
    private static final double MOST_CLOCK_ERROR = 0.0007;

    /** The speed must have been off for this many polls, since it is learnt slowly. */
    private static final int POLLS_TO_JUDGE = 200;

    /** The device's latency changes with its connections, and is asked for at every so many polls. */
    private static final int POLLS_PER_LATENCY = 4;

    private final Workspace workspace;
    private final DeviceSupervisor supervisor;
    private final MeterFeed.Tap tap;

    /** The {@link Show#begun} count of the piece that the transport was last made to show as running, or -1. */
    private int shownRunning = -1;

    private int polls;
    private int pollsOffSpeed;
    private volatile double errorSeconds = Double.NaN;

    TimecodeControl(Workspace workspace, DeviceSupervisor supervisor, MeterFeed.Tap tap) {
        this.workspace = workspace;
        this.supervisor = supervisor;
        this.tap = tap;
    }

    /** Takes a reading of MTC, which counts if the room follows that. */
    public void offer(MtcReading reading) {
        RunningDevice device = supervisor.runningDevice();
        if (device != null) {
            device.timecode.offer(reading);
        }
    }

    public TimecodeReceiver.Status status() {
        RunningDevice device = supervisor.runningDevice();
        return device == null ? TimecodeReceiver.Status.NONE : device.timecode.status();
    }

    /** Returns the state in a word or two of capitals, or an empty string if the room has no timecode to follow. */
    public String state() {
        if (!workspace.setup().connections().timecode().hasSource()) {
            return "";
        }
        return switch (status().state()) {
            case NO_CODE -> "NO CODE";
            case LOCKED -> "LOCKED";
            case FREEWHEELING -> "FREEWHEEL";
        };
    }

    /** Returns the state with the code, its rate and how far the piece is behind it, as far as those are known. */
    public String summary() {
        TimecodeReceiver.Status status = status();
        double error = errorSeconds;
        if (state().isEmpty() || Double.isNaN(status.seconds())) {
            return state();
        }
        return Words.format(
                "%s %s at %s%s",
                state(),
                Timecode.at(status.seconds(), status.rate()).text(status.rate()),
                status.rate().title(),
                Double.isNaN(error) ? "" : Words.format(", error %.1f ms", Math.rint(1e4 * error) / 10 + 0.0));
    }

    /** Keeps the transport in step. The control thread calls this twenty times a second. */
    void poll() {
        Setup setup = workspace.setup();
        EngineReadout latest = tap.read();
        RunningDevice device = supervisor.runningDevice();
        boolean listens = setup.connections().timecode().hasSource();
        if (device != null && listens && polls++ % POLLS_PER_LATENCY == 0) {
            device.measureLatency();
        }
        errorSeconds = latest.chaseErrorSeconds;
        boolean running = !Float.isNaN(latest.chaseErrorSeconds)
                && latest.seek == setup.transport().seek();
        if (setup.timecode().follows()) {
            workspace.change(now -> now.show().begun() == setup.show().begun() ? showing(now, running) : now);
        } else {
            shownRunning = -1;
        }
        workspace.warn("timecode", warnings(setup));
    }

    /** Whoever pauses a piece that timecode is running wants silence, so that ends the following. */
    private Setup showing(Setup now, boolean running) {
        boolean paused = shownRunning == now.show().begun() && !now.transport().playing();
        shownRunning = running && !paused ? now.show().begun() : -1;
        if (paused) {
            workspace.log().add("Paused, so timecode is no longer followed");
            return now.with(now.mix().with(Parameter.FOLLOW_TIMECODE, 0));
        }
        return now.transport().playing() == running
                ? now
                : now.with(now.transport().withPlaying(running));
    }

    private List<Warning> warnings(Setup setup) {
        TimecodeReceiver.Status status = status();
        FrameRate expected = setup.connections().timecode().rate();
        boolean hasCode = status.state() != TimecodeReceiver.State.NO_CODE;
        pollsOffSpeed = hasCode && Math.abs(status.speed() - 1) > MOST_CLOCK_ERROR ? pollsOffSpeed + 1 : 0;
        Warnings found = new Warnings(setup.room().title());
        if (hasCode && status.rate() != expected) {
            found.add(
                    "timecode-rate",
                    "the timecode has " + status.rate().title() + " frames a second, and is read so, but the room is"
                            + " set to " + expected.title());
        }
        if (pollsOffSpeed > POLLS_TO_JUDGE) {
            found.add(
                    "timecode-speed",
                    "the timecode runs " + (status.speed() < 1 ? "slower" : "faster") + " than "
                            + status.rate().title() + " frames a second; check the frame rate");
        }
        return found.list();
    }
}

package cupola.workspace;

import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.report.Faults;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.piece.Piece;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Slot;
import cupola.workspace.show.RunningOrder;
import cupola.workspace.show.ShowStatus;
import cupola.workspace.tap.MeterFeed;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a concert: GO, Stop, and the choice of the next piece. The window, the command line, OSC and MIDI all work
 * through it. It has the next piece loaded ahead, so GO is only a change of the set-up, and a piece that follows is
 * started by the engine itself.
 *
 * <p>Any thread but the audio thread may call it, and no method waits. Its state is under the workspace's lock. While a
 * concert is open, the thread {@code cupola-show} keeps it going.
 */
public final class ShowRunner {
    private static final long TICK_NANOS = 20_000_000;

    /** A second GO within this time is a bouncing key or a double click. */
    private static final long DOUBLE_GO_NANOS = 500_000_000;

    /** How long the speakers' delays and filters may still hold sound after a pause. */
    private static final long RINGING_NANOS = 500_000_000;

    private final Workspace workspace;
    private final DeviceSupervisor supervisor;
    private final MeterFeed.Tap tap;
    private final Queue<Change> changes = new ConcurrentLinkedQueue<>();

    private volatile ShowStatus status = ShowStatus.NONE;
    private volatile Consumer<Change> listener = _ -> {};
    private volatile @Nullable Thread thread;
    private volatile boolean locked;

    private @Nullable RunningOrder order;
    private long lastGoAt = System.nanoTime() - DOUBLE_GO_NANOS;

    /** True while Stop's fade runs, until the transport is paused at {@link #pausedAt}. */
    private boolean fading;

    private long pausedAt;

    /**
     * A change of piece.
     *
     * @param left the piece that left the stage, or null if that was not one of the concert's
     */
    public record Change(@Nullable Entry left, Setup before, Entry begun, Setup after) {}

    ShowRunner(Workspace workspace, DeviceSupervisor supervisor, MeterFeed.Tap tap) {
        this.workspace = workspace;
        this.supervisor = supervisor;
        this.tap = tap;
    }

    public ShowStatus status() {
        return status;
    }

    public boolean isOpen() {
        return status.concert() != null;
    }

    /** Returns true if the window is to ignore stray keys, clicks and drops. */
    public boolean isLocked() {
        return locked;
    }

    public void setLocked(boolean on) {
        locked = on && isOpen();
    }

    /** Sets what is told of each change of piece, soon afterwards and on the concert's own thread. */
    void onChange(Consumer<Change> other) {
        listener = other;
    }

    /** Puts a concert in place of the open piece, with its first piece next. */
    public void open(Concert concert, ConcertRun run) {
        workspace.changeAtomically(() -> {
            close();
            clearStage();
            order = new RunningOrder(concert, run, workspace.log());
            update(_ -> {});
            Thread own = Faults.thread("cupola-show", this::run);
            thread = own;
            own.start();
        });
    }

    /** Closes the concert with its piece, which might be far louder without its trim. */
    public void close() {
        workspace.changeAtomically(() -> {
            if (order != null) {
                order.choose(null, 0, false);
                order = null;
                thread = null;
                locked = false;
                status = ShowStatus.NONE;
                clearStage();
                workspace.warn("concert", List.of());
            }
        });
    }

    /** Changes the open concert. A trim or a level that the user sets is heard at once. */
    public void edit(UnaryOperator<Concert> change) {
        update(open -> open.edit(change, workspace.setup().transport().playing()));
    }

    /** Starts the next piece now, or as soon as it is loaded. A piece that is still playing fades out quickly. */
    public void go() {
        update(open -> {
            if (System.nanoTime() - lastGoAt > DOUBLE_GO_NANOS) {
                lastGoAt = System.nanoTime();
                open.request(RunningOrder.Request.PLAY);
            }
        });
    }

    /** Puts a piece on the stage without playing it, for rehearsing. It also stays the next one. */
    public void load(int id) {
        update(open -> {
            open.select(id, 0, false);
            open.request(RunningOrder.Request.LOAD);
        });
    }

    /** Does what a play key should: resumes the piece if it has not ended, and otherwise is GO. */
    public void play() {
        Setup setup = workspace.setup();
        boolean isOver = workspace.hasEnded() && status.present() != null;
        boolean resumes = !isOpen() || (setup.piece() != Piece.NONE && !isOver);
        if (resumes) {
            workspace.setPlaying(true);
        } else if (!setup.transport().playing()) {
            go();
        }
    }

    /** Fades the sound out and pauses, and keeps the next piece from following. A second Stop cuts the fade short. */
    public void stop() {
        update(open -> {
            open.stop();
            boolean again = workspace.setup().show().stopSeconds() > 0;
            fading = !again;
            pausedAt = System.nanoTime();
            workspace.changeUnrecorded(now -> again
                    ? paused(now)
                    : now.with(now.show().stoppingOver(open.concert().stopSeconds())));
            if (again) {
                workspace.cues().stopAll();
            }
        });
    }

    /** Makes the piece with an id the next one. GO will start it at some seconds into it. */
    public void select(int id, double seconds) {
        update(open -> open.select(id, seconds, workspace.setup().transport().playing()));
    }

    /** Makes a piece the next one by its number, counted from 1. Returns false if there is no such piece. */
    public boolean selectNumber(int number) {
        Concert concert = status.concert();
        boolean exists =
                concert != null && number >= 1 && number <= concert.entries().size();
        if (concert != null && exists) {
            select(concert.entries().get(number - 1).id(), 0);
        }
        return exists;
    }

    /** Moves the choice of the next piece one down the list, or with -1 one up it, past any that cannot be played. */
    public void step(int by) {
        ShowStatus now = status;
        List<Entry> entries = now.entries();
        int index = (now.next() == null ? entries.size() : now.numberOf(now.next()) - 1) + by;
        while (index >= 0 && index < entries.size() && now.hasFailed(entries.get(index))) {
            index += by;
        }
        selectNumber(index + 1);
    }

    /** Ends the concert's thread, and leaves the sound to the workspace. */
    void shutDown() {
        synchronized (workspace) {
            thread = null;
            if (order != null) {
                order.choose(null, 0, false);
            }
        }
    }

    private void clearStage() {
        Setup now = workspace.setup();
        changePiece(now.opening(Piece.NONE, false)
                .with(Transport.STOPPED.withSeek(0, now.transport().seek() + 1, false))
                .with(now.show().ended()));
    }

    private void changePiece(Setup other) {
        workspace.history().changeAndForget(_ -> other);
    }

    private void applyOrder(RunningOrder open) {
        workspace.changeUnrecorded(open::applyTo);
    }

    private void run() {
        while (thread == Thread.currentThread()) {
            Faults.survive("Running the concert", () -> {
                update(this::poll);
                for (Change change = changes.poll(); change != null; change = changes.poll()) {
                    workspace.log().add("On the stage: " + change.begun().name());
                    listener.accept(change);
                }
            });
            LockSupport.parkNanos(TICK_NANOS);
        }
    }

    /** Does something to the running order, and then brings the set-up and the status into line with it. */
    private void update(Consumer<RunningOrder> action) {
        workspace.changeAtomically(() -> {
            RunningOrder open = order;
            if (open == null) {
                return;
            }
            RunningDevice device = supervisor.runningDevice();
            if (device != null && device.hasFollowed(workspace.setup())) {
                takeStage(open, workspace.setup().transport().playing());
                // A GO that comes just now was meant for the piece that has followed, and must not skip it.
                lastGoAt = System.nanoTime();
            }
            action.accept(open);
            applyOrder(open);
            boolean ready = device != null && device.isNextReady(workspace.setup());
            if (ready && open.requested() != RunningOrder.Request.NONE) {
                takeStage(open, open.requested() == RunningOrder.Request.PLAY);
                applyOrder(open);
                ready = false;
            }
            status = open.status(ready);
        });
    }

    private void poll(RunningOrder open) {
        Setup setup = workspace.setup();
        EngineReadout latest = tap.read();
        RunningDevice device = supervisor.runningDevice();
        if (setup.show().stopSeconds() > 0) {
            finishStop(setup, latest);
        }
        if (device != null && device.isNextRefused(setup)) {
            open.failNext("the engine could not be made ready for it");
        }
        boolean lost =
                device != null && device.isPlaying(setup) && device.stream().hasPlayedGap();
        open.poll(setup, workspace.seconds(), workspace.hasEnded(), lost);
        open.followCode(setup, workspace.timecode().status());
        workspace.warn("concert", open.warnings(setup));
    }

    /** Pauses once the fade has ended, and takes the fade away once the pause has. */
    private void finishStop(Setup setup, EngineReadout latest) {
        if (fading && (latest.faded || !setup.transport().playing())) {
            fading = false;
            workspace.changeUnrecorded(ShowRunner::paused);
            workspace.cues().stopAll();
            pausedAt = System.nanoTime();
        } else if (!fading && !latest.sounding && System.nanoTime() - pausedAt > RINGING_NANOS) {
            workspace.changeUnrecorded(now -> now.with(now.show().stoppingOver(0)));
        }
    }

    private static Setup paused(Setup setup) {
        return setup.with(setup.transport().withPlaying(false)).with(setup.mix().with(Parameter.FOLLOW_TIMECODE, 0));
    }

    private void takeStage(RunningOrder open, boolean playing) {
        Setup before = workspace.setup();
        Slot slot = before.show().next();
        Entry left = open.present();
        Entry begun = slot == null ? null : open.begin(playing);
        if (slot != null && begun != null) {
            Setup staged = slot.chasing(slot.chases() && playing).on(before);
            changePiece(staged.with(staged.transport().withPlaying(playing && !slot.chases())));
            changes.add(new Change(left, before, begun, workspace.setup()));
        }
    }
}

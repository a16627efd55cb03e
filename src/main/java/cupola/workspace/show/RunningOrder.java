package cupola.workspace.show;

import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.job.EventLog;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Show;
import cupola.workspace.store.EntryLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The place in an open concert: which piece is on the stage, which is next, and whether that one is due. It decides,
 * and {@code ShowRunner} acts. It is used only under the workspace's lock.
 */
public final class RunningOrder {
    /** How long before a piece's start its timecode may begin, and still choose that piece. */
    private static final double PRE_ROLL_SECONDS = 10;

    /** A piece that follows timecode has ended only if it ran to within this of its end, and was not jumped over. */
    private static final double END_SECONDS = 1;

    /** How long an unattended concert waits before it tries a piece again that has failed. */
    private static final long RETRY_NANOS = 5_000_000_000L;

    /** What is to happen to the next piece as soon as it is ready. */
    public enum Request {
        NONE,
        LOAD,
        PLAY
    }

    private final ConcertRun run;
    private final EventLog log;
    private final Map<Integer, String> failures = new HashMap<>();
    private final Map<Integer, Long> failedAt = new HashMap<>();

    private Concert concert;
    private @Nullable StagedPiece staged;
    private @Nullable NextPiece next;
    private Request requested = Request.NONE;

    /** True from Stop until something plays again. Nothing starts by itself meanwhile. */
    private boolean stopped;

    private boolean ended;
    private long endedAt;

    /** True if the present piece has ended, and the next was to follow but was not ready then. */
    private boolean owed;

    private boolean hasSource;
    private double lastPlayedSeconds;

    public RunningOrder(Concert concert, ConcertRun run, EventLog log) {
        this.concert = concert;
        this.run = run;
        this.log = log;
        choose(after(-1), 0, false);
    }

    public Concert concert() {
        return concert;
    }

    public @Nullable Entry present() {
        return concert.entry(presentId());
    }

    private int presentId() {
        return staged == null ? -1 : staged.id;
    }

    public Request requested() {
        return requested;
    }

    public void request(Request what) {
        requested = next == null ? Request.NONE : what;
    }

    public void stop() {
        stopped = true;
        owed = false;
        requested = Request.NONE;
    }

    /** Changes the concert. Unless the user chose the next piece, that is then whichever stands after the present. */
    public void edit(UnaryOperator<Concert> change, boolean playing) {
        Concert before = concert;
        concert = change.apply(before);
        // A piece that has been checked again starts afresh.
        failures.keySet().removeIf(id -> checkOf(before, id) != checkOf(concert, id));
        if (staged != null) {
            staged.follow(before, concert, playing);
        }
        NextPiece old = next;
        // If the present piece has been taken off the list, there is no place to count from.
        boolean keeps = old != null && (old.byHand || (staged != null && present() == null));
        Entry wanted = old != null && keeps ? concert.entry(old.id) : null;
        if (wanted == null) {
            wanted = after(old != null && keeps ? before.indexOf(old.id) - 1 : placeAfterPresent());
        }
        if (old == null || wanted == null || wanted.id() != old.id) {
            owed = false;
            requested = Request.NONE;
            choose(wanted, 0, false);
        } else if (!wanted.request().equals(old.request)) {
            choose(wanted, old.fromSeconds, old.byHand);
        }
    }

    private static @Nullable Check checkOf(Concert of, int id) {
        Entry entry = of.entry(id);
        return entry == null ? null : entry.check();
    }

    /** Returns the place after which the concert goes on, which for a piece that is off the list is the end. */
    private int placeAfterPresent() {
        return staged != null && present() == null ? concert.entries().size() : concert.indexOf(presentId());
    }

    /** Makes a piece the next one. It waits for GO, unless it is next in turn and the present one is still playing. */
    public void select(int id, double seconds, boolean playing) {
        Entry wanted = concert.entry(id);
        Entry inTurn = after(concert.indexOf(presentId()));
        NextPiece old = next;
        if (wanted != null && (old == null || old.id != id || old.fromSeconds != seconds)) {
            choose(wanted, seconds, !playing || inTurn == null || inTurn.id() != id);
            owed = false;
            requested = Request.NONE;
        }
    }

    /** Has a piece read as the next one or, with null, none. */
    public void choose(@Nullable Entry entry, double seconds, boolean byHand) {
        if (next != null) {
            next.drop();
        }
        next = entry == null ? null : new NextPiece(entry, seconds, byHand);
    }

    /** Notes that the next piece takes the stage, and returns it. One that is only loaded stays the next one too. */
    public @Nullable Entry begin(boolean playing) {
        NextPiece piece = next;
        Entry entry = piece == null ? null : concert.entry(piece.id);
        EntryLoader.Loaded read = piece == null ? null : piece.loaded();
        if (piece == null || entry == null || read == null) {
            return null;
        }
        boolean loaded = requested == Request.LOAD && !playing;
        staged = new StagedPiece(concert, entry, read);
        failures.remove(piece.id);
        requested = Request.NONE;
        stopped = false;
        ended = false;
        owed = false;
        lastPlayedSeconds = -END_SECONDS;
        choose(loaded ? entry : after(concert.indexOf(piece.id)), 0, loaded);
        return entry;
    }

    /** Gives the next piece up. With someone at the desk, the one after it does not take over a waiting GO. */
    public void failNext(String cause) {
        NextPiece piece = next;
        Entry entry = piece == null ? null : concert.entry(piece.id);
        if (entry != null) {
            if (!cause.equals(failures.put(entry.id(), cause))) {
                log.add("Left out " + entry.name() + ": " + cause);
            }
            failedAt.put(entry.id(), System.nanoTime());
            choose(after(concert.indexOf(entry.id())), 0, piece != null && piece.byHand);
            requested = isAttended() ? Request.NONE : requested;
        }
    }

    /**
     * Looks at what has happened since the last call, and asks for the next piece if it is due.
     *
     * @param hasEnded whether the transport rests at the end of the piece
     * @param lost whether the piece has played the silence of a lost file
     */
    public void poll(Setup setup, double seconds, boolean hasEnded, boolean lost) {
        hasSource = setup.connections().timecode().hasSource();
        if (staged != null && setup.show().present() == null) {
            // The user has opened another piece. The concert keeps its place, and waits for GO.
            staged = null;
            choose(next == null ? null : concert.entry(next.id), 0, true);
        }
        if (setup.transport().playing()) {
            stopped &= setup.show().stopSeconds() > 0;
            lastPlayedSeconds = seconds;
        }
        watchNext();
        boolean ranOut = hasEnded
                && (!setup.timecode().follows()
                        || lastPlayedSeconds > setup.scene().seconds() - END_SECONDS);
        boolean over = presentId() >= 0 && (ranOut || (lost && !isAttended()));
        if (over && !ended) {
            endedAt = System.nanoTime();
            owed = isAutomatic() || (!isAttended() && !stopped && next == null);
            if (!ranOut) {
                failures.put(presentId(), "its audio was lost while it played");
            }
        }
        ended = over;
        owed &= over;
        Entry due = next == null ? null : concert.entry(next.id);
        if (owed && due != null && isAutomatic()) {
            double pause = chases(due) ? 0 : due.gapSeconds();
            requested = (double) (System.nanoTime() - endedAt) / 1e9 >= pause ? Request.PLAY : requested;
        }
    }

    /** Goes to the piece that the timecode is in, if it has left the present one. */
    public void followCode(Setup setup, TimecodeReceiver.Status code) {
        Entry present = present();
        if (present == null
                || !chases(present)
                || !setup.timecode().follows()
                || code.state() != TimecodeReceiver.State.LOCKED
                || run.timecode() != null
                || isIn(present, code, 0)) {
            return;
        }
        List<Entry> chased = concert.entries().stream()
                .filter(entry -> chases(entry) && !entry.check().hasFailed() && !failures.containsKey(entry.id()))
                .toList();
        chased.stream()
                .filter(entry -> isIn(entry, code, 0))
                .findFirst()
                .or(() -> chased.stream()
                        .filter(entry -> isIn(entry, code, PRE_ROLL_SECONDS))
                        .findFirst())
                .filter(entry -> entry.id() != presentId() && !setup.transport().playing())
                .ifPresent(entry -> {
                    select(entry.id(), 0, false);
                    requested = Request.PLAY;
                });
    }

    /** Returns a set-up that has this order's levels and its next piece. */
    public Setup applyTo(Setup setup) {
        Show show = setup.show();
        // More ports mean reopening the device, which must not happen under a playing piece.
        show = show.with(
                setup.transport().playing() ? show.reserve() : concert.reserve().including(show.reserve()),
                concert.levelDb());
        Entry present = present();
        Setup result = setup;
        if (present != null && staged != null && show.present() != null) {
            show = show.withPresentTrim(staged.trimDb());
            Timecode start = Objects.requireNonNullElse(run.timecode(), present.timecode());
            result = start.equals(setup.rehearsal().timecode())
                    ? setup
                    : setup.with(setup.rehearsal().startingAt(start));
        }
        NextPiece piece = next;
        Entry entry = piece == null ? null : concert.entry(piece.id);
        EntryLoader.Loaded loaded = piece == null ? null : piece.loaded();
        if (piece == null || entry == null || loaded == null) {
            show = show.withNext(null, -1);
        } else {
            boolean byEngine = isAutomatic() && !owed && !chases(entry) && show.present() != null;
            show = show.withNext(
                    loaded.in(concert, entry, run)
                            .from(Math.min(
                                    piece.fromSeconds,
                                    loaded.slot().piece().scene().seconds()))
                            .chasing(chases(entry)),
                    byEngine ? entry.gapSeconds() : -1);
        }
        return show.equals(setup.show()) ? result : result.with(show);
    }

    public ShowStatus status(boolean ready) {
        NextPiece piece = next;
        return new ShowStatus(
                concert,
                present(),
                piece == null ? null : concert.entry(piece.id),
                piece == null ? 0 : piece.fromSeconds,
                ready,
                isAutomatic() && (!isAttended() || (presentId() >= 0 && (!ended || owed))),
                Map.copyOf(failures),
                piece == null && (ended || presentId() < 0) && (run.mode() != ConcertRun.Mode.LOOP || presentId() < 0));
    }

    public List<Warning> warnings(Setup setup) {
        List<Warning> found = new ArrayList<>();
        for (Entry entry : concert.entries()) {
            Warnings own = new Warnings(entry.name());
            String failure = failures.getOrDefault(entry.id(), entry.check().failure());
            EntryLoader.Loaded loaded = next != null && next.id == entry.id() ? next.loaded() : null;
            boolean isPresent = staged != null && staged.id == entry.id();
            if (!failure.isEmpty()) {
                found.add(entry.leftOutFor(failure));
            } else if ((loaded != null && loaded.hasChanged(entry))
                    || (isPresent
                            && (Objects.requireNonNull(staged).hasChanged()
                                    || !setup.show().isMeasured(setup.piece())))) {
                own.add("concert-changed", "it has changed since it was measured, so no trim lifts it");
            } else if (entry.start() == Entry.Start.TIMECODE && !hasSource) {
                own.add("timecode-source", "the room has no timecode to follow, so it starts as if on GO");
            }
            found.addAll(own.list());
        }
        if (!concert.suits(RoomProfile.of(setup))) {
            found.add(new Warning(
                    "concert-room",
                    concert.name()
                            + ": its trims were worked out for another tuning or ceiling; Check Again fits"
                            + " them to this room"));
        }
        return found;
    }

    private void watchNext() {
        NextPiece piece = next;
        if (piece == null) {
            // A loop whose other pieces have all failed tries them again after a while.
            Entry retried =
                    run.mode() == ConcertRun.Mode.LOOP && presentId() >= 0 ? after(concert.indexOf(presentId())) : null;
            choose(retried, 0, false);
        } else if (!piece.failure().isEmpty()) {
            failNext(piece.failure());
        } else if (piece.isOutdated()) {
            choose(concert.entry(piece.id), piece.fromSeconds, piece.byHand);
        }
        if (next != null) {
            next.start(concert, run);
        }
    }

    /** Returns the first piece after a place that is worth trying, or null if there is none. */
    private @Nullable Entry after(int index) {
        int count = concert.entries().size();
        return IntStream.range(index + 1, run.mode() == ConcertRun.Mode.LOOP ? index + 1 + count : count)
                .mapToObj(place -> concert.entries().get(place % count))
                .filter(this::isWorthTrying)
                .findFirst()
                .orElse(null);
    }

    /** Only a loop tries a piece again by itself. Otherwise the user must choose it, or have it checked again. */
    private boolean isWorthTrying(Entry entry) {
        if (run.mode() != ConcertRun.Mode.LOOP) {
            return !entry.check().hasFailed() && !failures.containsKey(entry.id());
        }
        Long failed = failedAt.get(entry.id());
        return failed == null || System.nanoTime() - failed > RETRY_NANOS;
    }

    private boolean isAttended() {
        return run.mode() == ConcertRun.Mode.ATTENDED;
    }

    /** Returns true if the next piece needs no GO. */
    private boolean isAutomatic() {
        Entry entry = next == null ? null : concert.entry(next.id);
        if (entry == null || stopped) {
            return false;
        }
        boolean waits = entry.start() == Entry.Start.GO || (entry.start() == Entry.Start.TIMECODE && !hasSource);
        return !isAttended() || (!waits && next != null && !next.byHand);
    }

    private boolean chases(Entry entry) {
        return entry.start() == Entry.Start.TIMECODE && hasSource;
    }

    private static boolean isIn(Entry entry, TimecodeReceiver.Status code, double preRoll) {
        double into = Math.IEEEremainder(
                code.seconds() - entry.timecode().secondsAt(code.rate()),
                code.rate().secondsPerDay());
        return into >= -preRoll && into < entry.check().seconds();
    }
}

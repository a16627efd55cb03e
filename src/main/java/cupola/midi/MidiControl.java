package cupola.midi;

import cupola.report.Faults;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.workspace.Workspace;
import cupola.workspace.room.MidiSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sound.midi.MidiUnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * Owns a workspace's MIDI devices. It opens those that the room names, and no others, and opens one again when it comes
 * back. A device that is absent gives a warning, and everything else goes on without it. Any thread may use it.
 *
 * <p>The thread {@code cupola-midi-ports} looks for devices, which can be slow, so that {@code cupola-midi} can act on
 * each message at once.
 */
public final class MidiControl implements AutoCloseable {
    private static final long LOOK_NANOS = 400_000_000;
    private static final long FEEDBACK_NANOS = 40_000_000;
    private static final long CLOSING_MILLIS = 1000;
    private static final int MOST_WAITING = 4096;

    /** How long after {@link #available} was called the devices are still listed, even if the room has none. */
    private static final long INTEREST_NANOS = 3_000_000_000L;

    private final Workspace workspace;
    private final LearntControls learnt;
    private final Dispatcher dispatcher;
    private final BlockingQueue<OpenPort.Message> messages = new ArrayBlockingQueue<>(MOST_WAITING);
    private final Map<MidiSettings.Port, OpenPort> open = new ConcurrentHashMap<>();
    private final Thread looker = Faults.thread("cupola-midi-ports", this::keepLooking);
    private final Thread handler = Faults.thread("cupola-midi", this::keepHandling);

    private volatile boolean closed;
    private volatile long askedAt = System.nanoTime() - INTEREST_NANOS;
    private volatile List<String> available = List.of();
    private volatile String lastMove = "";

    public MidiControl(Workspace workspace) {
        this.workspace = workspace;
        learnt = new LearntControls(workspace);
        dispatcher = new Dispatcher(workspace, learnt);
    }

    public void start() {
        looker.start();
        handler.start();
    }

    /** Returns the names of the devices that were last found. Asking keeps that list fresh for a few seconds. */
    public List<String> available() {
        askedAt = System.nanoTime();
        return available;
    }

    public boolean isOpen(String name) {
        return open.keySet().stream().anyMatch(port -> port.name().equals(name));
    }

    /** Gives a target to the next control that suits it or, with null, stops waiting for one. */
    public void learn(@Nullable MidiTarget target) {
        learnt.learning.set(target);
    }

    /** Returns the target that is waiting for a control, or null. */
    public @Nullable MidiTarget learning() {
        return learnt.learning.get();
    }

    /** Returns true if a fader has been moved, and is ignored because it has not reached its value yet. */
    public boolean isWaitingForPickUp(MidiSettings.Control control) {
        return learnt.waiting.contains(control);
    }

    /** Describes the control that was moved last, or returns an empty string. */
    public String lastMove() {
        return lastMove;
    }

    /** Leaves any Mackie unit blank, and closes the devices. */
    @Override
    public void close() {
        closed = true;
        handler.interrupt();
        LockSupport.unpark(looker);
        try {
            looker.join(2 * CLOSING_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepLooking() {
        try {
            while (!closed) {
                Faults.survive("Looking for MIDI devices", this::look);
                LockSupport.parkNanos(LOOK_NANOS);
            }
            handler.join(CLOSING_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            open.values().forEach(OpenPort::close);
            open.clear();
        }
    }

    private void look() {
        MidiSettings settings = workspace.setup().connections().midi();
        boolean needed = !settings.ports().isEmpty() || System.nanoTime() - askedAt < INTEREST_NANOS;
        Map<String, MidiDevices.Pair> found = needed ? MidiDevices.list() : Map.of();
        available = needed ? List.copyOf(found.keySet()) : available;
        open.forEach((port, device) -> {
            if (!settings.ports().contains(port) || !device.isUsable(found.get(port.name()))) {
                open.remove(port);
                device.close();
            }
        });
        List<Warning> warnings = new ArrayList<>();
        for (MidiSettings.Port port : settings.ports()) {
            String problem = connect(port, found.get(port.name()));
            if (!problem.isEmpty()) {
                warnings.add(new Warning("midi-port", "The MIDI device " + Words.quote(port.name()) + " " + problem));
            }
        }
        MidiTargets targets = new MidiTargets(workspace);
        settings.mappings().stream()
                .filter(mapping -> targets.find(mapping.target()) == null)
                .forEach(mapping -> warnings.add(new Warning(
                        "midi-target",
                        workspace.setup().room().title() + ": "
                                + mapping.control().title() + " is mapped to " + Words.quote(mapping.target())
                                + ", which Cupola does not know")));
        workspace.warn("midi", warnings);
    }

    /** Opens a device unless it is open, and returns what is wrong with it, or an empty string. */
    private String connect(MidiSettings.Port port, MidiDevices.@Nullable Pair devices) {
        if (devices == null) {
            return "is not there; it is used as soon as it is plugged in";
        }
        try {
            OpenPort device = open.get(port);
            if (device == null) {
                device = new OpenPort(port, devices, messages::offer);
                open.put(port, device);
                workspace.log().add("MIDI: opened " + port.name());
            }
            boolean mute = port.role() != MidiSettings.Role.CONTROLLER && !device.canSend();
            return mute ? "takes no messages, so its motors and displays are not driven" : "";
        } catch (MidiUnavailableException busy) {
            return "cannot be opened (" + busy.getMessage() + "); another program may be using it";
        }
    }

    private void keepHandling() {
        long updatedAt = System.nanoTime();
        try {
            while (!closed) {
                OpenPort.Message message =
                        messages.poll(dispatcher.hasUnits() ? FEEDBACK_NANOS : LOOK_NANOS, TimeUnit.NANOSECONDS);
                if (message != null && message.bytes().length > 0) {
                    Faults.survive("Handling MIDI", () -> handle(message));
                }
                if (System.nanoTime() - updatedAt >= FEEDBACK_NANOS) {
                    updatedAt = System.nanoTime();
                    Faults.survive("Driving a MIDI surface", () -> dispatcher.update(List.copyOf(open.values())));
                }
            }
        } catch (InterruptedException closing) {
            // Only closing interrupts this thread.
        }
        dispatcher.clearUnits();
    }

    private void handle(OpenPort.Message message) {
        ControlMove move = ControlMove.of(message.from().port.name(), message.bytes());
        if (move != null) {
            lastMove = move.control().title() + ": " + move.data();
        }
        dispatcher.handle(message);
    }
}

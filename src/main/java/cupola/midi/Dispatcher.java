package cupola.midi;

import cupola.mix.EngineReadout;
import cupola.workspace.Workspace;
import cupola.workspace.room.MidiSettings;
import cupola.workspace.tap.MeterFeed;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Hands each MIDI message to what it is for, and keeps the Mackie units up to date. A control that has been taught
 * something does that, even on a Mackie unit. Only the MIDI thread uses it.
 */
final class Dispatcher {
    /** A unit on a MIDI cable can be switched off and on unnoticed, so it is sent everything this often. */
    private static final long REFRESH_NANOS = 5_000_000_000L;

    private final Workspace workspace;
    private final LearntControls learnt;
    private final MeterFeed.Tap meters;
    private final Map<OpenPort, SystemMessages> systems = new HashMap<>();
    private final Map<OpenPort, MackieUnit> units = new HashMap<>();

    /** The place of the leftmost unit's first strip. */
    private int bank;

    private long refreshedAt = System.nanoTime();

    Dispatcher(Workspace workspace, LearntControls learnt) {
        this.workspace = workspace;
        this.learnt = learnt;
        meters = workspace.meters().tap();
    }

    void handle(OpenPort.Message message) {
        OpenPort from = message.from();
        meet(from);
        ControlMove move = ControlMove.of(from.port.name(), message.bytes());
        MackieUnit unit = units.get(from);
        if (move == null) {
            Objects.requireNonNull(systems.get(from)).handle(message.bytes(), message.nanos());
        } else if (!learnt.handle(move) && unit != null) {
            int step = unit.handle(move);
            bank += Math.abs(step) == MackieUnit.STRIPS ? step * mackies().size() : step;
            placeUnits();
        }
    }

    /** Sends the units what has changed. */
    void update(Collection<OpenPort> open) {
        systems.keySet().retainAll(open);
        units.keySet().retainAll(open);
        open.forEach(this::meet);
        if (units.isEmpty()) {
            return;
        }
        if (System.nanoTime() - refreshedAt > REFRESH_NANOS) {
            refreshedAt = System.nanoTime();
            units.values().forEach(MackieUnit::refresh);
        }
        placeUnits();
        EngineReadout readout = meters.read();
        boolean current = workspace.describes(readout, workspace.setup());
        units.values().forEach(unit -> unit.update(current ? readout : null));
    }

    boolean hasUnits() {
        return !units.isEmpty();
    }

    void clearUnits() {
        units.values().forEach(MackieUnit::clear);
    }

    private void meet(OpenPort port) {
        if (systems.putIfAbsent(port, new SystemMessages(workspace)) == null) {
            learnt.forget(port.port.name());
            if (port.port.role() != MidiSettings.Role.CONTROLLER) {
                units.put(port, new MackieUnit(workspace, port.port.role() == MidiSettings.Role.MACKIE, port::send));
            }
        }
    }

    /** A unit that is unplugged keeps its place in the row, so the others' strips stay under the hands. */
    private void placeUnits() {
        List<MidiSettings.Port> row = mackies();
        int width = MackieUnit.STRIPS * Math.max(1, row.size());
        int last = Math.max(0, MackieStrip.count(workspace.setup()) - 1);
        bank = bank > last ? last / width * width : Math.max(0, bank);
        units.forEach((port, unit) -> unit.startAt(bank + MackieUnit.STRIPS * Math.max(0, row.indexOf(port.port))));
    }

    private List<MidiSettings.Port> mackies() {
        return workspace.setup().connections().midi().ports().stream()
                .filter(port -> port.role() != MidiSettings.Role.CONTROLLER)
                .toList();
    }
}

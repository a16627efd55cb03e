package cupola.midi;

import cupola.workspace.Workspace;
import cupola.workspace.room.MidiSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Carries out what a room's controls have been taught, and teaches them. Only the MIDI thread passes moves to it. */
final class LearntControls {
    private final Workspace workspace;
    private final MidiTargets targets;
    private final Map<MidiSettings.Mapping, PickUp> pickUps = new HashMap<>();
    private final Map<MidiSettings.Control, Double> positions = new HashMap<>();

    /** The target that the next control is to be given, or null. */
    final AtomicReference<@Nullable MidiTarget> learning = new AtomicReference<>();

    /** The controls whose faders have been moved, but have not picked their values up. */
    final Set<MidiSettings.Control> waiting = ConcurrentHashMap.newKeySet();

    LearntControls(Workspace workspace) {
        this.workspace = workspace;
        targets = new MidiTargets(workspace);
    }

    /** Acts on a move, and returns false if its control has not been taught anything. */
    boolean handle(ControlMove move) {
        Double before = positions.put(move.control(), move.position());
        // A fader that passes its middle presses once. A key that sends no release presses each time.
        boolean pressed = move.isDown() && (before == null || before < 0.5 || before == move.position());
        MidiTarget wanted = learning.get();
        if (wanted != null && (wanted instanceof MidiTarget.Fader ? !move.isKey() : pressed)) {
            learning.compareAndSet(wanted, null);
            MidiSettings.Mapping learnt = new MidiSettings.Mapping(move.control(), wanted.key());
            workspace.changeConnections(now -> now.with(now.midi().with(learnt)));
            return true;
        }
        MidiSettings.Mapping mapping = workspace.setup().connections().midi().mappings().stream()
                .filter(one -> one.control().equals(move.control()))
                .findFirst()
                .orElse(null);
        MidiTarget target = mapping == null ? null : targets.find(mapping.target());
        if (mapping != null && target instanceof MidiTarget.Fader fader && !move.isKey()) {
            if (pickUps.computeIfAbsent(mapping, _ -> new PickUp()).move(fader, move.position())) {
                waiting.remove(move.control());
            } else {
                waiting.add(move.control());
            }
        } else if (target != null && pressed) {
            target.press();
        }
        return mapping != null;
    }

    /** Forgets where a device's controls stand, since they may have been moved while it was unplugged. */
    void forget(String port) {
        pickUps.keySet().removeIf(mapping -> mapping.control().port().equals(port));
        positions.keySet().removeIf(control -> control.port().equals(port));
    }
}

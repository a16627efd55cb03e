package cupola.workspace.room;

import cupola.mix.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A room's MIDI devices, and what their controls have been taught to do. It is immutable.
 *
 * @param ports the devices that Cupola opens; Mackie units stand in their order from left to right
 * @param deviceId the number, from 0 to 126, by which show control and machine control messages address Cupola
 */
public record MidiSettings(List<Port> ports, List<Mapping> mappings, int deviceId) {
    public static final int MOST_DEVICE_ID = 126;
    public static final MidiSettings NONE = new MidiSettings(List.of(), List.of(), 0);

    /** How a device is spoken to. */
    public enum Role {
        CONTROLLER,
        MACKIE,
        MACKIE_EXTENDER
    }

    /** The kinds of message that a control can send. */
    public enum Kind {
        CONTROL_CHANGE,
        NOTE,
        PITCH_BEND,
        PROGRAM_CHANGE
    }

    /** A device, by the name that the system gives it. */
    public record Port(String name, Role role) {}

    /**
     * A fader, knob or key of a device.
     *
     * @param channel the MIDI channel, from 1 to 16
     * @param number the controller, note or program, from 0 to 127; it is 0 for pitch bend
     */
    public record Control(String port, Kind kind, int channel, int number) {
        /** Returns a short name, such as "CC 7, channel 1". */
        public String title() {
            return switch (kind) {
                        case CONTROL_CHANGE -> "CC " + number;
                        case NOTE -> "Note " + number;
                        case PITCH_BEND -> "Bend";
                        case PROGRAM_CHANGE -> "Program " + number;
                    }
                    + ", channel " + channel;
        }
    }

    /** A control and what it does. The target is named as its OSC address is, without "/cupola/". */
    public record Mapping(Control control, String target) {}

    public MidiSettings {
        ports = List.copyOf(ports);
        mappings = List.copyOf(mappings);
    }

    /** Returns a device's role, or null if the room does not use it. */
    public @Nullable Role roleOf(String name) {
        return ports.stream()
                .filter(port -> port.name().equals(name))
                .map(Port::role)
                .findFirst()
                .orElse(null);
    }

    /** Returns a copy in which a device has a role or, with null, is not used. Its mappings stay either way. */
    public MidiSettings using(String name, @Nullable Role role) {
        List<Port> others =
                ports.stream().filter(port -> !port.name().equals(name)).toList();
        if (role == roleOf(name)) {
            return this;
        }
        return new MidiSettings(role == null ? others : Lists.with(others, new Port(name, role)), mappings, deviceId);
    }

    /** Returns a copy with a mapping, in place of whatever its control did before. */
    public MidiSettings with(Mapping learnt) {
        return new MidiSettings(ports, Lists.with(without(learnt.control()).mappings, learnt), deviceId);
    }

    public MidiSettings without(Control control) {
        return new MidiSettings(
                ports,
                mappings.stream().filter(one -> !one.control().equals(control)).toList(),
                deviceId);
    }

    public MidiSettings withDeviceId(int id) {
        return new MidiSettings(ports, mappings, id);
    }
}

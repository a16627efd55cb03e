package cupola.midi;

import cupola.workspace.room.MidiSettings;
import java.util.function.BiFunction;
import javax.sound.midi.ShortMessage;
import org.jspecify.annotations.Nullable;

/**
 * What a channel message says: which control was moved or pressed, and where to.
 *
 * @param position from 0 to 1; a key is at 1 while it is down
 * @param data the message's last byte, which some surfaces give a meaning of their own
 */
record ControlMove(MidiSettings.Control control, double position, int data) {
    static final int MOST_BEND = 16_383;

    /** Returns what a message means, or null if it is none that a control sends. */
    static @Nullable ControlMove of(String port, byte[] message) {
        int command = message.length < 2 ? 0 : message[0] & 0xF0;
        int first = message.length < 2 ? 0 : message[1] & 0x7F;
        int second = message.length < 3 ? 0 : message[2] & 0x7F;
        BiFunction<MidiSettings.Kind, Integer, MidiSettings.Control> control =
                (kind, number) -> new MidiSettings.Control(port, kind, (message[0] & 0xF) + 1, number);
        return switch (command) {
            case ShortMessage.NOTE_ON, ShortMessage.NOTE_OFF ->
                new ControlMove(
                        control.apply(MidiSettings.Kind.NOTE, first),
                        command == ShortMessage.NOTE_ON && second > 0 ? 1 : 0,
                        second);
            case ShortMessage.CONTROL_CHANGE ->
                new ControlMove(control.apply(MidiSettings.Kind.CONTROL_CHANGE, first), second / 127.0, second);
            case ShortMessage.PITCH_BEND ->
                new ControlMove(
                        control.apply(MidiSettings.Kind.PITCH_BEND, 0),
                        (double) (second << 7 | first) / MOST_BEND,
                        second);
            case ShortMessage.PROGRAM_CHANGE ->
                new ControlMove(control.apply(MidiSettings.Kind.PROGRAM_CHANGE, first), 1, first);
            default -> null;
        };
    }

    boolean isDown() {
        return position >= 0.5;
    }

    /** Returns true if the control can only be pressed, and so cannot move a value. */
    boolean isKey() {
        return control.kind() == MidiSettings.Kind.NOTE || control.kind() == MidiSettings.Kind.PROGRAM_CHANGE;
    }
}

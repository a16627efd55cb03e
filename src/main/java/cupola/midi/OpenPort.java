package cupola.midi;

import cupola.workspace.room.MidiSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import org.jspecify.annotations.Nullable;

/**
 * A MIDI device while it is open. Java's own thread brings its messages, which are only stamped and passed on. A device
 * that is plugged in again gets a new instance.
 */
final class OpenPort implements AutoCloseable {
    final MidiSettings.Port port;

    private final MidiDevices.Pair devices;
    private final List<MidiDevice> opened = new ArrayList<>();
    private final @Nullable Receiver receiver;
    private volatile boolean broken;

    /** A message, with the {@link System#nanoTime} at which it came. */
    @SuppressWarnings("ArrayRecordComponent")
    record Message(OpenPort from, byte[] bytes, long nanos) {}

    /** Opens a device. Its other side is opened only for a Mackie unit, since nothing is sent to any other. */
    OpenPort(MidiSettings.Port port, MidiDevices.Pair devices, Consumer<Message> listener)
            throws MidiUnavailableException {
        this.port = port;
        this.devices = devices;
        try {
            MidiDevice output = port.role() == MidiSettings.Role.CONTROLLER ? null : devices.output();
            receiver = output == null ? null : open(output).getReceiver();
            open(devices.input()).getTransmitter().setReceiver(new Receiver() {
                @Override
                public void send(MidiMessage message, long timeStamp) {
                    listener.accept(new Message(OpenPort.this, message.getMessage(), System.nanoTime()));
                }

                @Override
                public void close() {}
            });
        } catch (MidiUnavailableException | RuntimeException fault) {
            close();
            throw fault;
        }
    }

    /** Returns true if it still works, and is still the device that the system lists under its name. */
    boolean isUsable(MidiDevices.@Nullable Pair listed) {
        return !broken
                && listed != null
                && devices.isSame(listed)
                && opened.stream().allMatch(MidiDevice::isOpen);
    }

    boolean canSend() {
        return receiver != null;
    }

    void send(byte[] message) {
        try {
            if (receiver != null && !broken) {
                receiver.send(
                        (message[0] & 0xFF) == SysexMessage.SYSTEM_EXCLUSIVE
                                ? new SysexMessage(message, message.length)
                                : new ShortMessage(message[0] & 0xFF, message[1], Arrays.copyOf(message, 3)[2]),
                        -1);
            }
        } catch (IllegalStateException unplugged) {
            broken = true;
        } catch (InvalidMidiDataException impossible) {
            throw new IllegalArgumentException(impossible);
        }
    }

    @Override
    public void close() {
        broken = true;
        opened.forEach(MidiDevice::close);
    }

    private MidiDevice open(MidiDevice device) throws MidiUnavailableException {
        if (!opened.contains(device)) {
            device.open();
            opened.add(device);
        }
        return device;
    }
}

package cupola.midi;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Sequencer;
import javax.sound.midi.Synthesizer;
import org.jspecify.annotations.Nullable;

/** Lists the MIDI devices that {@code javax.sound.midi} offers, under names that outlast being plugged in again. */
public final class MidiDevices {
    /** Linux ends a name with the card's number, which can change each time. The port's numbers after it do not. */
    private static final Pattern CARD = Pattern.compile(" ?\\[hw:\\d+(?:,0,0|,0|(,\\d+(?:,\\d+)?))?]$");

    private MidiDevices() {}

    /**
     * The two sides of a device, of which Java lists each by itself.
     *
     * @param output the side that takes messages for motors and lights, or null if there is none
     */
    record Pair(MidiDevice input, @Nullable MidiDevice output) {
        boolean isSame(Pair other) {
            return input.getDeviceInfo().equals(other.input.getDeviceInfo())
                    && (output == null
                            ? other.output == null
                            : other.output != null && output.getDeviceInfo().equals(other.output.getDeviceInfo()));
        }
    }

    /** Returns the names of the devices that send MIDI. It may take some milliseconds. */
    public static List<String> names() {
        return List.copyOf(list().keySet());
    }

    /** Returns the devices that send MIDI, by name. The second of two with one name has " #2" after it. */
    static Map<String, Pair> list() {
        Map<String, MidiDevice> inputs = new LinkedHashMap<>();
        Map<String, MidiDevice> outputs = new HashMap<>();
        for (MidiDevice.Info info : MidiSystem.getMidiDeviceInfo()) {
            try {
                MidiDevice device = MidiSystem.getMidiDevice(info);
                if (device instanceof Sequencer || device instanceof Synthesizer) {
                    continue;
                }
                String name = nameOf(info.getName());
                if (device.getMaxTransmitters() != 0) {
                    inputs.put(unused(name, inputs.keySet()), device);
                }
                if (device.getMaxReceivers() != 0) {
                    outputs.put(unused(name, outputs.keySet()), device);
                }
            } catch (MidiUnavailableException | IllegalArgumentException unplugged) {
                // It has gone since it was listed, and is missed like any other device that is absent.
            }
        }
        Map<String, Pair> pairs = new LinkedHashMap<>();
        // Windows calls the two sides of a second port "MIDIIN2 (Name)" and "MIDIOUT2 (Name)".
        inputs.forEach((name, input) -> pairs.put(
                name, new Pair(input, outputs.getOrDefault(name, outputs.get(name.replace("MIDIIN", "MIDIOUT"))))));
        return pairs;
    }

    static String nameOf(String listed) {
        return CARD.matcher(listed.strip())
                .replaceFirst(match ->
                        match.group(1) == null ? "" : " " + match.group(1).substring(1));
    }

    private static String unused(String name, Set<String> taken) {
        return IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> count == 1 ? name : name + " #" + count)
                .filter(one -> !taken.contains(one))
                .findFirst()
                .orElseThrow();
    }
}

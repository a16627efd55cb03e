package cupola.device;

import cupola.report.Words;
import java.util.List;
import java.util.Set;

/**
 * An immutable description of one card, either as it is listed or as it was opened. Where a sound system shows a card's
 * inputs apart from its outputs, they are two devices, and one of them has no outputs.
 *
 * @param id the name by which it is remembered, which survives replugging
 * @param name the name that people know it by, which two cards may share
 * @param channels the outputs that it has or, once it is open, that were opened
 * @param inputs the inputs that it has
 * @param rates the sample rates that it takes, in hertz, if it says; exactly one once it is open
 * @param latency its output latency in seconds, or 0 if that is not known
 * @param hardware a key that the devices of one piece of hardware share for now, or empty
 */
public record DeviceInfo(
        Backend backend,
        String id,
        String name,
        int channels,
        int inputs,
        List<Integer> rates,
        double latency,
        String hardware,
        Set<Trait> traits) {
    public static final List<Integer> USUAL_RATES = List.of(44_100, 48_000, 88_200, 96_000, 176_400, 192_000);

    /** What sets a device apart from the others of its back end. */
    public enum Trait {
        DEFAULT_OUTPUT,
        DEFAULT_INPUT,
        /** It passes the sound on to a card that it does not reveal, so some of its channels may lead nowhere. */
        ALIAS,
        /** Its driver has a window of settings that Cupola can show. */
        CONTROL_PANEL
    }

    /** Describes a plain output device whose name is also its id. */
    public DeviceInfo(Backend backend, String name, int channels, List<Integer> rates, double latency) {
        this(backend, name, name, channels, 0, rates, latency, "", Set.of());
    }

    /** Returns this device as it is once it has been opened. */
    public DeviceInfo opened(int outputs, int rate, double seconds) {
        return new DeviceInfo(backend, id, name, outputs, inputs, List.of(rate), seconds, hardware, traits);
    }

    /** Returns true if it can play. A JACK server can without a card, since other clients may take the sound. */
    public boolean isOutput() {
        return channels > 0 || backend == Backend.JACK;
    }

    /** Returns true if another device of the same back end is this one, or a part of the same card. */
    public boolean isSameHardware(DeviceInfo other) {
        return id.equals(other.id) || (!hardware.isEmpty() && hardware.equals(other.hardware));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Returns the outputs that surely lead to a card's. An alias is believed only for a stereo pair. */
    public int sureChannels() {
        return has(Trait.ALIAS) ? Math.min(2, channels) : channels;
    }

    /** Returns the sample rates in kilohertz for display, or "not stated" for Java Sound, which does not list them. */
    public String ratesText() {
        return rates.isEmpty()
                ? "not stated"
                : Words.some(
                        rates.stream().map(rate -> Words.number(rate / 1e3)).toList());
    }

    public String latencyText() {
        return latency > 0 ? Words.format("%.1f ms", 1000 * latency) : "-";
    }

    public String title() {
        return backend == Backend.SILENT ? "No sound" : backend.title() + ": " + name;
    }
}

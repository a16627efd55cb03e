package cupola.device;

import cupola.report.Words;
import java.util.List;

/**
 * An immutable description of an output device, either as it is listed or as it was opened.
 *
 * @param channels the outputs that it has or, once it is open, that were opened
 * @param rates the sample rates that it takes, in hertz, if it says; exactly one once it is open
 * @param latency its output latency in seconds, or 0 if that is not known
 */
public record DeviceInfo(Backend backend, String name, int channels, List<Integer> rates, double latency) {
    static final List<Integer> USUAL_RATES = List.of(44_100, 48_000, 88_200, 96_000, 176_400, 192_000);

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

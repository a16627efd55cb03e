package cupola.device;

import cupola.report.Words;
import java.util.List;

/**
 * A device as it is listed or opened.
 *
 * @param rates those it takes; one once it is open
 * @param latency seconds, or 0 if not known
 */
public record DeviceInfo(Backend backend, String name, int channels, List<Integer> rates, double latency) {
    static final List<Integer> USUAL_RATES = List.of(44_100, 48_000, 88_200, 96_000, 176_400, 192_000);

    /** Kilohertz; Java Sound does not say. */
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

package cupola.mix;

import cupola.report.Words;

/**
 * The values that a numeric control takes.
 *
 * @param sliderMin the slider may cover less than can be typed or sent
 */
public record Range(String unit, double min, double max, double initial, double sliderMin, double sliderMax) {
    public Range(String unit, double min, double max, double initial) {
        this(unit, min, max, initial, min, max);
    }

    public double clamp(double value) {
        return Double.isNaN(value) ? initial : Math.clamp(value, min, max);
    }

    /** For example "-60 to 12 dB". */
    public String summary() {
        return (Words.number(min) + " to " + Words.number(max) + " " + unit).strip();
    }
}

package cupola.mix;

import cupola.report.Words;

/**
 * The unit, limits and default of a numeric control. A slider may cover less than the whole range, while any value from
 * {@code min} to {@code max} can be typed or sent.
 *
 * @param unit the unit's symbol, or empty
 * @param initial the default value
 * @param sliderMin the value at the low end of the slider
 * @param sliderMax the value at the high end of the slider
 */
public record Range(String unit, double min, double max, double initial, double sliderMin, double sliderMax) {
    public Range(String unit, double min, double max, double initial) {
        this(unit, min, max, initial, min, max);
    }

    /** Returns a value limited to this range, or the default if it is NaN. */
    public double clamp(double value) {
        return Double.isNaN(value) ? initial : Math.clamp(value, min, max);
    }

    /** Returns a description for people, such as "-60 to 12 dB". */
    public String summary() {
        return (Words.number(min) + " to " + Words.number(max) + " " + unit).strip();
    }
}

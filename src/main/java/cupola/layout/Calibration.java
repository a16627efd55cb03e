package cupola.layout;

/**
 * One speaker's alignment.
 *
 * @param gainDb decibels
 * @param delayMillis milliseconds
 */
public record Calibration(double gainDb, double delayMillis, boolean inverted, boolean muted, boolean solo) {
    public static final Calibration NONE = new Calibration(0, 0, false, false, false);
    public static final double MIN_GAIN_DB = -100;
    public static final double MAX_GAIN_DB = 24;
    public static final double MAX_DELAY_MILLIS = 150;

    public Calibration {
        gainDb = Math.clamp(gainDb, MIN_GAIN_DB, MAX_GAIN_DB);
        delayMillis = Math.clamp(delayMillis, 0, MAX_DELAY_MILLIS);
    }

    public Calibration aligned(double decibels, double millis) {
        return new Calibration(decibels, millis, inverted, muted, solo);
    }

    public Calibration switched(boolean invert, boolean mute, boolean alone) {
        return new Calibration(gainDb, delayMillis, invert, mute, alone);
    }
}

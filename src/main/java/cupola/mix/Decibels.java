package cupola.mix;

/**
 * Converts between decibels and linear amplitude, with {@link #OFF} in place of minus infinity. It does not allocate.
 */
public final class Decibels {
    /** The level at and below which a fader is off, so that its gain is exactly 0. */
    public static final double OFF = -100;

    private Decibels() {}

    public static double toGain(double decibels) {
        return decibels <= OFF ? 0 : Math.pow(10, decibels / 20);
    }

    /** Returns a linear gain in decibels, and never less than {@link #OFF}. */
    public static double of(double gain) {
        return gain > 0 ? Math.max(OFF, 20 * Math.log10(gain)) : OFF;
    }
}

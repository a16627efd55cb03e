package cupola.mix;

/** Amplitude in decibels. */
public final class Decibels {
    /** At and below this, a fader is off. */
    public static final double OFF = -100;

    private Decibels() {}

    public static double toGain(double decibels) {
        return decibels <= OFF ? 0 : Math.pow(10, decibels / 20);
    }

    public static double of(double gain) {
        return gain > 0 ? Math.max(OFF, 20 * Math.log10(gain)) : OFF;
    }
}

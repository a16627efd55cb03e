package cupola.mix;

/** One source's channel strip. */
public record Strip(double gainDb, boolean muted, boolean solo, Steering steering) {
    public static final Range FADER = new Range("dB", Decibels.OFF, 12, 0, -60, 12);
    public static final Strip UNITY = new Strip(0, false, false, Steering.NONE);

    public Strip {
        gainDb = FADER.clamp(gainDb);
    }

    public Strip withGainDb(double decibels) {
        return new Strip(decibels, muted, solo, steering);
    }

    public Strip withMuted(boolean on) {
        return new Strip(gainDb, on, solo, steering);
    }

    public Strip withSolo(boolean on) {
        return new Strip(gainDb, muted, on, steering);
    }

    public Strip steered(Steering remote) {
        return new Strip(gainDb, muted, solo, remote);
    }
}

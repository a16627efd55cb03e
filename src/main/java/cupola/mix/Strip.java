package cupola.mix;

/** One source's channel strip. */
public record Strip(double gainDb, boolean muted, boolean solo) {
    public static final Range FADER = new Range("dB", Decibels.OFF, 12, 0, -60, 12);
    public static final Strip UNITY = new Strip(0, false, false);

    public Strip {
        gainDb = FADER.clamp(gainDb);
    }

    public Strip withGainDb(double decibels) {
        return new Strip(decibels, muted, solo);
    }

    public Strip withMuted(boolean on) {
        return new Strip(gainDb, on, solo);
    }

    public Strip withSolo(boolean on) {
        return new Strip(gainDb, muted, on);
    }
}

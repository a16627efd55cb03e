package cupola.mix;

/** A fader, mute and solo over several sources and cues. */
public record Group(String name, double gainDb, boolean muted, boolean solo) {
    public static final int MOST = 16;

    public Group {
        gainDb = ChannelStrip.FADER.clamp(gainDb);
    }

    public Group(String name) {
        this(name, 0, false, false);
    }

    public Group named(String other) {
        return new Group(other, gainDb, muted, solo);
    }

    public Group withGainDb(double decibels) {
        return new Group(name, decibels, muted, solo);
    }

    public Group withMuted(boolean on) {
        return new Group(name, gainDb, on, solo);
    }

    public Group withSolo(boolean on) {
        return new Group(name, gainDb, muted, on);
    }
}

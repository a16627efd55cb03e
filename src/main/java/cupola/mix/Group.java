package cupola.mix;

/**
 * A fader, mute and solo that act on several sources and cues together, like a VCA group. A group is immutable, and
 * does not list its members: each {@link ChannelStrip} or {@link Cue} holds the index of its group.
 */
public record Group(String name, double gainDb, boolean muted, boolean solo) {
    /** The most groups in a mix. */
    public static final int MAX_GROUPS = 16;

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

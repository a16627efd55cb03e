package cupola.mix;

import java.util.function.UnaryOperator;

/**
 * The mixer settings of one source. A strip is immutable, and the {@link Mix} holds one for each source.
 *
 * @param gainDb the fader in decibels, which is clamped to {@link #FADER}
 * @param soloSafe whether the source keeps playing while others are soloed
 * @param group the index of its group in {@link Mix#groups}, or -1 for none
 */
public record ChannelStrip(
        double gainDb,
        boolean muted,
        boolean solo,
        boolean soloSafe,
        int group,
        SourcePanSettings panSettings,
        RemoteOverride remoteOverride) {
    public static final Range FADER = new Range("dB", Decibels.OFF, 12, 0, -60, 12);
    /** The strip of a source that the user has not touched. */
    public static final ChannelStrip UNITY =
            new ChannelStrip(0, false, false, false, -1, SourcePanSettings.PLAIN, RemoteOverride.NONE);

    public ChannelStrip {
        gainDb = FADER.clamp(gainDb);
    }

    public ChannelStrip withGainDb(double decibels) {
        return new ChannelStrip(decibels, muted, solo, soloSafe, group, panSettings, remoteOverride);
    }

    public ChannelStrip withMuted(boolean on) {
        return new ChannelStrip(gainDb, on, solo, soloSafe, group, panSettings, remoteOverride);
    }

    public ChannelStrip withSolo(boolean on) {
        return new ChannelStrip(gainDb, muted, on, soloSafe, group, panSettings, remoteOverride);
    }

    public ChannelStrip withSoloSafe(boolean on) {
        return new ChannelStrip(gainDb, muted, solo, on, group, panSettings, remoteOverride);
    }

    public ChannelStrip inGroup(int other) {
        return new ChannelStrip(gainDb, muted, solo, soloSafe, other, panSettings, remoteOverride);
    }

    public ChannelStrip withPanSettings(UnaryOperator<SourcePanSettings> change) {
        return new ChannelStrip(gainDb, muted, solo, soloSafe, group, change.apply(panSettings), remoteOverride);
    }

    /** Returns the strip as a project or a snapshot holds it, which is without the remote override. */
    public ChannelStrip stored() {
        return withRemoteOverride(RemoteOverride.NONE);
    }

    public ChannelStrip withRemoteOverride(RemoteOverride remote) {
        return new ChannelStrip(gainDb, muted, solo, soloSafe, group, panSettings, remote);
    }
}

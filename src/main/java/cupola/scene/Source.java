package cupola.scene;

import org.jspecify.annotations.Nullable;

/**
 * One mono signal with a place in the room.
 *
 * @param id unique in its scene
 * @param track counted from 1
 * @param label a bed channel's speaker label, or empty
 * @param stem null if the audio is missing
 * @param harmonic null unless the kind is HOA
 */
public record Source(
        String id,
        String name,
        SourceKind kind,
        int track,
        String label,
        Trajectory trajectory,
        @Nullable Stem stem,
        @Nullable Harmonic harmonic) {

    public static Source object(int track, String name, Trajectory trajectory, @Nullable Stem stem) {
        return new Source(track + ".1", name, SourceKind.OBJECT, track, "", trajectory, stem, null);
    }

    public Source along(Trajectory path) {
        return new Source(id, name, kind, track, label, path, stem, harmonic);
    }

    public Source withStem(@Nullable Stem audio) {
        return new Source(id, name, kind, track, label, trajectory, audio, harmonic);
    }

    /** The name, with the label in front where a bed's channels share one name. */
    public String title() {
        String channel = label.replaceFirst("^RC_", "");
        return channel.isEmpty() || name.contains(channel + " ") || name.endsWith(channel)
                ? name
                : channel + " · " + name;
    }

    /** Whether it has a place that can be drawn and panned. */
    public boolean isPlaced() {
        return kind == SourceKind.OBJECT || kind == SourceKind.BED;
    }
}

package cupola.scene;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One mono signal with a place in the room.
 *
 * @param id unique in its scene
 * @param track counted from 1
 * @param label a bed channel's speaker label, or empty
 * @param stem null if the audio is missing or live
 * @param harmonic null unless the kind is HOA
 * @param colour as {@code #rrggbb}, or empty for the one that goes with its track
 * @param input the device input that it plays, from 1; or 0
 */
public record Source(
        String id,
        String name,
        SourceKind kind,
        int track,
        String label,
        Trajectory trajectory,
        @Nullable Stem stem,
        @Nullable Harmonic harmonic,
        String colour,
        int input) {
    /** How the id of an added source starts. */
    public static final String ADDED = "added-";

    public Source(
            String id,
            String name,
            SourceKind kind,
            int track,
            String label,
            Trajectory trajectory,
            @Nullable Stem stem,
            @Nullable Harmonic harmonic) {
        this(id, name, kind, track, label, trajectory, stem, harmonic, "", 0);
    }

    public static Source object(int track, String name, Trajectory trajectory, @Nullable Stem stem) {
        return new Source(track + ".1", name, SourceKind.OBJECT, track, "", trajectory, stem, null);
    }

    public static Source live(int input) {
        return new Source(
                "",
                "Input " + input,
                SourceKind.OBJECT,
                0,
                "",
                Trajectory.fixed(Position.polar(0, 0, 1)),
                null,
                null,
                "",
                input);
    }

    public Source along(Trajectory path) {
        return new Source(id, name, kind, track, label, path, stem, harmonic, colour, input);
    }

    /** With one lane replaced. A bed channel that is moved becomes an object. */
    public Source with(Lane lane, Trajectory keys) {
        boolean freed = kind == SourceKind.BED && lane == Lane.POSITION;
        return new Source(
                id,
                freed ? title() : name,
                freed ? SourceKind.OBJECT : kind,
                track,
                freed ? "" : label,
                trajectory.with(lane, keys),
                stem,
                harmonic,
                colour,
                input);
    }

    public Source withStem(@Nullable Stem audio) {
        return new Source(id, name, kind, track, label, trajectory, audio, harmonic, colour, input);
    }

    public Source named(String otherName, String otherColour) {
        return new Source(id, otherName, kind, track, label, trajectory, stem, harmonic, otherColour, input);
    }

    public Source numbered(String otherId, int otherTrack) {
        return new Source(otherId, name, kind, otherTrack, label, trajectory, stem, harmonic, colour, input);
    }

    /** The name, with the label in front where a bed's channels share one name. */
    public String title() {
        String channel = label.replaceFirst("^RC_", "");
        return channel.isEmpty() || name.contains(channel + " ") || name.endsWith(channel)
                ? name
                : channel + " · " + name;
    }

    /** Whether the user added it, so that no file describes it. */
    public boolean isAdded() {
        return id.startsWith(ADDED);
    }

    /** Whether it has a place that can be drawn and panned. */
    public boolean isPlaced() {
        return kind == SourceKind.OBJECT || kind == SourceKind.BED;
    }

    /** Whether they differ in nothing but name, colour and trajectory. */
    boolean soundsLike(Source other) {
        return this == other
                || (id.equals(other.id)
                        && kind == other.kind
                        && label.equals(other.label)
                        && input == other.input
                        && Objects.equals(stem, other.stem)
                        && Objects.equals(harmonic, other.harmonic));
    }
}

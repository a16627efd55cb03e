package cupola.scene;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One mono signal of a scene, with the trajectory that places it in the room. The signal comes from a stem or from a
 * live input. A source is immutable; its fader and other mix settings are kept apart, in the mix.
 *
 * @param id an identifier that is unique in its scene
 * @param track its track number, counted from 1
 * @param label a bed channel's speaker label, or empty
 * @param stem where its audio is, or null if the audio is missing or live
 * @param harmonic the Ambisonic component that it carries; null unless the kind is HOA
 * @param colour its colour as {@code #rrggbb}, or empty for the default colour of its track
 * @param input the device input that it plays, counted from 1; or 0 if it is not live
 * @param adm what its ADM file says beyond the other components, or null if it does not come from one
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
        int input,
        @Nullable AdmOrigin adm) {
    /** The prefix of the id of every source that the user has added. */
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

    /** Creates a source that does not come from an ADM file. */
    public Source(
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
        this(id, name, kind, track, label, trajectory, stem, harmonic, colour, input, null);
    }

    public static Source object(int track, String name, Trajectory trajectory, @Nullable Stem stem) {
        return new Source(track + ".1", name, SourceKind.OBJECT, track, "", trajectory, stem, null);
    }

    /**
     * Returns an object in front that plays a device input, counted from 1. It has no id or track until it is added.
     */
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

    public Source withTrajectory(Trajectory path) {
        return new Source(id, name, kind, track, label, path, stem, harmonic, colour, input, adm);
    }

    public Source withAdm(@Nullable AdmOrigin origin) {
        return new Source(id, name, kind, track, label, trajectory, stem, harmonic, colour, input, origin);
    }

    /** Returns a copy with one lane of its trajectory replaced. A bed channel that is moved becomes an object. */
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
                input,
                freed && adm != null ? AdmOrigin.OBJECT : adm);
    }

    public Source withStem(@Nullable Stem audio) {
        return new Source(id, name, kind, track, label, trajectory, audio, harmonic, colour, input, adm);
    }

    public Source named(String otherName, String otherColour) {
        return new Source(id, otherName, kind, track, label, trajectory, stem, harmonic, otherColour, input, adm);
    }

    public Source numbered(String otherId, int otherTrack) {
        return new Source(otherId, name, kind, otherTrack, label, trajectory, stem, harmonic, colour, input, adm);
    }

    /**
     * Returns the name to display. A bed channel's label is put in front unless the name already holds it, since a
     * bed's channels may all share one name.
     */
    public String title() {
        String channel = label.replaceFirst("^RC_", "");
        return channel.isEmpty() || name.contains(channel + " ") || name.endsWith(channel)
                ? name
                : channel + " · " + name;
    }

    /** Returns true if the user added this source, so that none of the scene's files describes it. */
    public boolean isAdded() {
        return id.startsWith(ADDED);
    }

    /** Returns true for an object or a bed channel, which has a position that can be drawn and panned. */
    public boolean isPlaced() {
        return kind == SourceKind.OBJECT || kind == SourceKind.BED;
    }

    /** Returns true if the source never changes its position. */
    public boolean isStill() {
        return !trajectory.has(key -> !key.position().equals(trajectory.key(0).position()));
    }

    /** Returns true if the two sources differ at most in name, colour, track number and trajectory. */
    boolean hasSameAudio(Source other) {
        return this == other
                || (id.equals(other.id)
                        && kind == other.kind
                        && label.equals(other.label)
                        && input == other.input
                        && Objects.equals(adm, other.adm)
                        && Objects.equals(stem, other.stem)
                        && Objects.equals(harmonic, other.harmonic));
    }
}

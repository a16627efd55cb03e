package cupola.format.plain;

import cupola.geometry.Vec3;
import cupola.layout.SpeakerLabels;
import cupola.scene.Position;
import java.util.Objects;

/** What one channel of plain audio is, which decides the source that plays it. Every role is immutable. */
public sealed interface Role {
    Role LFE = new LowFrequency();
    Role UNPLACED = new Unplaced();
    Role UNPLAYED = new Unplayed();

    /** Returns the role of a bed channel with a BS.2051 label. */
    static Role labelled(String label) {
        Vec3 direction = Objects.requireNonNull(SpeakerLabels.direction(label));
        return new Feed(label, Position.direction(direction));
    }

    /** The feed of one loudspeaker, which becomes a bed channel. Its label may be empty. */
    record Feed(String label, Position position) implements Role {}

    /** A sound at a known place that is tied to no loudspeaker, which becomes an object. */
    record Placed(Position position) implements Role {}

    /**
     * One component of an Ambisonic sound field.
     *
     * @param field a name that the components of one field share
     * @param normalization SN3D, N3D or FuMa
     */
    record Component(String field, int acn, String normalization) implements Role {}

    /** A feed for the subwoofers. */
    record LowFrequency() implements Role {}

    /** A channel of which nothing is known. Such channels become objects that are spaced round the horizon. */
    record Unplaced() implements Role {}

    /** A channel that gets no source, and so stays silent. */
    record Unplayed() implements Role {}
}

package cupola.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Marks a source as read from ADM, and keeps what a DirectSpeakers channel says about the speaker that should play it.
 * The BS.2127 renderer follows this, and an export writes it again. It is immutable.
 *
 * @param pack the common pack of ITU-R BS.2094 that holds the channel, or null if it is in none
 * @param labels all its speaker labels, in the file's order and without a URN
 * @param position its position as the file states it, or null if that is simply where its trajectory is
 * @param bounds the least and the greatest value of each of its three coordinates, or empty if it has no bounds
 * @param screenEdge 1 if it is locked to the screen's left edge, -1 for the right edge, and otherwise 0
 */
public record AdmOrigin(
        @Nullable CommonPack pack,
        List<String> labels,
        @Nullable Position position,
        List<Double> bounds,
        int screenEdge) {
    /** The origin of a source that is not a DirectSpeakers channel. */
    public static final AdmOrigin OBJECT = new AdmOrigin(null, List.of(), null, List.of(), 0);

    /**
     * A channel's place in a common pack. The IDs are in upper case.
     *
     * @param channels how many channels the pack has
     */
    public record CommonPack(String id, String channelId, int channels) {}

    public AdmOrigin {
        labels = List.copyOf(labels);
        bounds = List.copyOf(bounds);
    }
}

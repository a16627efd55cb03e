package cupola.format.audio;

import cupola.geometry.Vec3;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a file's header says about its channels and its time. It is immutable.
 *
 * @param mask the WAV channel mask, which assigns the channels to speakers, or 0 if there is none
 * @param names each channel's name, such as {@code Ls}, {@code M+030}, {@code ACN2} or {@code W}; or an empty list.
 *     A channel without a name has an empty string.
 * @param directions the direction of each channel, counted from 0, for which the header gives coordinates
 * @param ambisonics the Ambisonic convention that the header states
 * @param notes free text about the recording, which may name its format
 * @param timeStamp the Broadcast WAV time reference, in frames since midnight, or -1 if there is none
 */
public record ChannelMarks(
        int mask,
        List<String> names,
        Map<Integer, Vec3> directions,
        Ambisonics ambisonics,
        String notes,
        long timeStamp) {
    public static final ChannelMarks NONE = new ChannelMarks(0, List.of(), Map.of(), Ambisonics.UNSTATED, "", -1);

    /** The name of a channel that is not meant for the speakers, such as one that follows an ambiX file's field. */
    public static final String EXTRA = "(extra)";

    /** What a header says about Ambisonics. */
    public enum Ambisonics {
        UNSTATED,
        /** The header has a channel layout, which does not call the channels Ambisonic. */
        DISCRETE,
        /** The file is a CAF file with no marks, as a basic ambiX file is. */
        POSSIBLE,
        SN3D,
        N3D,
        FUMA
    }

    public ChannelMarks {
        names = List.copyOf(names);
        directions = Map.copyOf(directions);
    }

    static ChannelMarks ofMask(int mask) {
        return new ChannelMarks(mask, List.of(), Map.of(), Ambisonics.UNSTATED, "", -1);
    }

    static ChannelMarks ofNames(List<String> names) {
        return new ChannelMarks(0, names, Map.of(), Ambisonics.UNSTATED, "", -1);
    }

    /** Returns the marks of a file whose first channels are a sound field in ACN order, and whose others are extra. */
    static ChannelMarks ofField(int fieldChannels, int channels) {
        return ofNames(IntStream.range(0, channels)
                        .mapToObj(channel -> channel < fieldChannels ? "ACN" + channel : EXTRA)
                        .toList())
                .with(Ambisonics.SN3D);
    }

    ChannelMarks with(Ambisonics convention) {
        return new ChannelMarks(mask, names, directions, convention, notes, timeStamp);
    }
}

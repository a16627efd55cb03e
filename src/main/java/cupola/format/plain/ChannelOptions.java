package cupola.format.plain;

/**
 * What the user says about the channels of plain audio, which overrides what the files say. It is immutable.
 *
 * @param format the id of an {@link Arrangement}, or {@link #TRACKS}; or empty, to judge by the files
 * @param recordedFor the built-in layout or the file of the room whose speakers the tracks feed, or empty
 * @param byTimeStamps whether each file starts at its Broadcast WAV time stamp, counted from the earliest
 */
public record ChannelOptions(String format, String recordedFor, boolean byTimeStamps) {
    public static final ChannelOptions NONE = new ChannelOptions("", "", false);

    /** The format in which nothing is Ambisonic. Speakers that the header names are kept. */
    public static final String TRACKS = "tracks";

    /** The id of the alternative that judges by the files. */
    public static final String AUTOMATIC = "auto";

    /** The start of the id of an alternative that names a room, whose layout follows it. */
    public static final String ROOM = "room:";

    /** Returns a copy that picks one of the alternatives of a scene's choice of format. */
    public ChannelOptions choosing(String id) {
        if (id.startsWith(ROOM)) {
            return new ChannelOptions("", id.substring(ROOM.length()), byTimeStamps);
        }
        return new ChannelOptions(id.equals(AUTOMATIC) ? "" : id, "", byTimeStamps);
    }
}

package cupola.format.audio;

import cupola.format.text.DocumentValue;
import cupola.format.text.TextInput;
import cupola.format.text.XmlInput;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads what the {@code iXML} and {@code bext} chunks say about a file's channels and its time, and writes the iXML
 * that marks a file as AmbiX. Editors list each track's function in iXML. Field recorders name the tracks there or in
 * the {@code bext} description, and note the Ambisonic format in either.
 */
public final class BroadcastChunks {
    /** The most of either chunk that is read. */
    static final int MOST_BYTES = 1 << 20;

    private static final int DESCRIPTION_BYTES = 256;
    private static final int TIME_REFERENCE = 338;
    private static final int CODING_HISTORY = 602;

    /** Matches a line such as {@code sTRK3=Ls}, in which the first letter is the maker's. */
    private static final Pattern TRACK_LINE = Pattern.compile("(?im)^[a-z]TRK(\\d{1,4})=(.*)$");

    /** Matches the lines in which a recorder repeats the names of the file, the scene and the tracks. */
    private static final Pattern NAME_LINE = Pattern.compile("(?im)^[a-z](FILENAME|SCENE|TAPE|TRK\\d+)=.*$");

    private BroadcastChunks() {}

    /** Returns an iXML document that lists the channels as ACN components with SN3D weights, as Nuendo does. */
    public static byte[] ambixList(int channels) {
        String kind = channels == 4 ? "FOA" : "HOA";
        return IntStream.range(0, channels)
                .mapToObj(i -> "<TRACK><CHANNEL_INDEX>" + (i + 1) + "</CHANNEL_INDEX><INTERLEAVE_INDEX>" + (i + 1)
                        + "</INTERLEAVE_INDEX><FUNCTION>ACN" + i + "-" + kind + "</FUNCTION></TRACK>\n")
                .collect(Collectors.joining(
                        "",
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<BWFXML><NOTE>AmbiX: ACN, SN3D</NOTE>"
                                + "<TRACK_LIST><TRACK_COUNT>" + channels + "</TRACK_COUNT>\n",
                        "</TRACK_LIST></BWFXML>\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Returns a file's marks with what the two chunks add to them. A chunk that the file lacks is empty. */
    static ChannelMarks add(ChannelMarks marks, int channels, byte[] ixml, byte[] bext, Warnings warnings) {
        String description = text(bext, 0, DESCRIPTION_BYTES);
        String notes = description + "\n" + text(bext, CODING_HISTORY, bext.length);
        List<String> names = marks.names();
        long stamp = bext.length < TIME_REFERENCE + Long.BYTES
                ? -1
                : ByteBuffer.wrap(bext).order(ByteOrder.LITTLE_ENDIAN).getLong(TIME_REFERENCE);
        try {
            if (!text(ixml, 0, ixml.length).isBlank()) {
                DocumentValue root = XmlInput.read(
                        TextInput.scene(() -> new ByteArrayInputStream(ixml), "", new Warnings("iXML")),
                        (_, _) -> false);
                notes += "\n" + root.text("NOTE");
                names = names.isEmpty() ? trackList(root, channels, warnings) : names;
            }
        } catch (BadInputException fault) {
            warnings.add("channel-marks-unused", "its list of channels cannot be read: " + fault.getMessage());
        }
        return new ChannelMarks(
                marks.mask(),
                names.isEmpty() ? trackLines(description, channels) : names,
                marks.directions(),
                marks.ambisonics(),
                NAME_LINE.matcher(notes).replaceAll("").strip(),
                Math.max(-1, stamp));
    }

    private static List<String> trackList(DocumentValue root, int channels, Warnings warnings)
            throws BadInputException {
        DocumentValue list = root.find("TRACK_LIST");
        List<DocumentValue> tracks = list == null ? List.of() : list.all("TRACK");
        if (tracks.size() > channels) {
            // A tool that splits or mixes down a file often copies its chunks unchanged.
            if (channels > 2) {
                warnings.add(
                        "channel-marks-unused",
                        "its iXML chunk lists " + tracks.size() + " tracks for " + channels
                                + " channels, and is not used");
            }
            return List.of();
        }
        List<String> names = new ArrayList<>(Collections.nCopies(channels, ""));
        int first = 1;
        for (DocumentValue track : tracks) {
            first = track.number("INTERLEAVE_INDEX", 1) == 0 ? 0 : first;
        }
        for (int i = 0; i < tracks.size(); i++) {
            DocumentValue track = tracks.get(i);
            double index = track.number("INTERLEAVE_INDEX", i + first) - first;
            // A function is a speaker and the format that it belongs to, as in "Ls-5.1". "M-030" is one name.
            String function = track.text("FUNCTION").replaceFirst("(?s)-(?!\\d{3}$).*", "");
            if (index >= 0 && index < channels) {
                names.set((int) index, function.isEmpty() ? track.text("NAME") : function);
            }
        }
        return names.stream().allMatch(String::isEmpty) ? List.of() : names;
    }

    /** Returns the names in a description. Its numbers are the recorder's tracks, so only their order counts. */
    private static List<String> trackLines(String description, int channels) {
        List<String> names = TRACK_LINE
                .matcher(description)
                .results()
                .map(line -> line.group(2).strip())
                .toList();
        return names.size() == channels ? names : List.of();
    }

    private static String text(byte[] bytes, int from, int to) {
        int length = Math.min(to, bytes.length) - from;
        return length <= 0 ? "" : new String(bytes, from, length, StandardCharsets.ISO_8859_1).replace('\0', '\n');
    }
}

package cupola.layout;

import cupola.geometry.Vec3;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Interprets the labels by which bed channels name their speakers: those of ITU-R BS.2051, such as {@code M+030}, and
 * those of Dolby beds, such as {@code RC_L}. Letter case and a leading ITU URN are ignored.
 */
public final class SpeakerLabels {
    private static final Pattern URN = Pattern.compile("^urn:itu:bs:2051:\\d+:speaker:", Pattern.CASE_INSENSITIVE);
    private static final Pattern ITU = Pattern.compile("(B|M|UH|U|T)([+-])(\\d{3}|SC)(?:_DIFF)?");
    /** The nominal elevation of each BS.2051 layer, in degrees. */
    private static final Map<String, Integer> LAYERS = Map.of("B", -30, "M", 0, "U", 30, "UH", 45, "T", 90);

    private static final Set<String> LFE = Set.of("LFE", "LFE1", "LFE2", "LFEL", "LFER", "RC_LFE");
    private static final Map<String, String> DOLBY = Map.ofEntries(
            Map.entry("RC_L", "M+030"),
            Map.entry("RC_R", "M-030"),
            Map.entry("RC_C", "M+000"),
            Map.entry("RC_LSS", "M+090"),
            Map.entry("RC_RSS", "M-090"),
            Map.entry("RC_LRS", "M+135"),
            Map.entry("RC_RRS", "M-135"),
            Map.entry("RC_LTS", "U+090"),
            Map.entry("RC_RTS", "U-090"),
            Map.entry("RC_LS", "M+110"),
            Map.entry("RC_RS", "M-110"));
    private static final int SCREEN_EDGE_DEGREES = 15;

    private SpeakerLabels() {}

    /** Returns a label without the ITU URN that may precede it. */
    public static String plain(String label) {
        return URN.matcher(label.strip()).replaceFirst("");
    }

    public static boolean isLfe(String label) {
        return LFE.contains(upper(label));
    }

    /** Returns true for the second LFE channel of a layout that has two. */
    public static boolean isSecondLfe(String label) {
        return upper(label).equals("LFE2") || upper(label).equals("LFER");
    }

    /**
     * Returns true if a channel should be placed by its label even when the file gives a position. That holds for the
     * surrounds of a Dolby 5.x bed, because exporters place those in two different ways.
     */
    public static boolean outranksPosition(String label) {
        return upper(label).equals("RC_LS") || upper(label).equals("RC_RS");
    }

    /** Returns a label's nominal direction as a unit vector, or null if the label is not known. */
    public static @Nullable Vec3 direction(String label) {
        Matcher parts = ITU.matcher(canonical(label));
        if (!parts.matches()) {
            return null;
        }
        int azimuth = parts.group(3).equals("SC") ? SCREEN_EDGE_DEGREES : Integer.parseInt(parts.group(3));
        return Vec3.polar(parts.group(2).equals("-") ? -azimuth : azimuth, LAYERS.getOrDefault(parts.group(1), 0), 1);
    }

    /** Returns the form in which labels are compared: upper case, without a URN, and with Dolby's mapped to BS.2051. */
    public static String canonical(String label) {
        return DOLBY.getOrDefault(upper(label), upper(label));
    }

    private static String upper(String label) {
        return plain(label).toUpperCase(Locale.ROOT);
    }
}

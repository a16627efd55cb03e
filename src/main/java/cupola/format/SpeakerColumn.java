package cupola.format;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns of a list of speakers, with the titles that people give them. A title may carry a unit or a remark, as in
 * "Azimuth (deg, clockwise)" or "x_mm". {@link FileKind} recognises such a list by its header.
 */
public enum SpeakerColumn {
    AZIMUTH("az|azi|azim|azimuth?|azimute|angle|horizontalangle|horizontal|winkel"),
    ELEVATION("el|ele|elev|elevation|elevacion|elevazione|verticalangle|vertical"),
    DISTANCE("r|d|rad|radius|dist|distance|distanz|distancia|distanza|abstand|entfernung|rayon"),
    X("x|posx|xpos|positionx|xposition"),
    Y("y|posy|ypos|positiony|yposition"),
    Z("z|posz|zpos|positionz|zposition"),
    HEIGHT("height|hohe|hauteur"),
    OUTPUT("(output|out|channel|chan|ch|patch|outputchannel|outputpatch|kanal|canal|ausgang|sortie)(no|nr|number)?"),
    /** A column that counts the speakers, or else names them. */
    NUMBER("(speaker|loudspeaker|spk|spkr|ls|hp|lautsprecher)?(no|nr|n|num|number|id|index|idx)?"),
    NAME("(speaker|loudspeaker)?(name|label|nom)"),
    TYPE("type|kind|role|typ"),
    SUBWOOFER("(is)?(sub|subwoofer|lfe)"),
    GAIN("gain|trim"),
    DELAY("delay"),
    /** Any other column. */
    OTHER("(?!)");

    private static final String UNITS = "deg|degs|degrees?|grad|rad|radians?|m|metres?|meters?|cm|mm|ft|feet|db|ms";

    private final Pattern titles;

    SpeakerColumn(String titles) {
        this.titles = Pattern.compile("(?:" + titles + ")(?:(?:in)?(?:" + UNITS + "))?");
    }

    /** Returns the column that a title names. */
    public static SpeakerColumn of(String title) {
        if (title.isBlank() || title.length() > 80) {
            return OTHER;
        }
        String bare = Normalizer.normalize(title.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .replaceFirst("(?s)(?<=.)[(\\[/].*", "")
                .replaceAll("[^\\p{L}\\d]", "");
        return Stream.of(values())
                .filter(column -> column.titles.matcher(bare).matches())
                .findFirst()
                .orElse(OTHER);
    }

    /** Returns true if some cells are the header of a list of speakers, in polar or Cartesian columns. */
    public static boolean isHeader(List<String> cells) {
        Set<SpeakerColumn> columns = cells.stream().map(SpeakerColumn::of).collect(Collectors.toSet());
        return columns.containsAll(List.of(X, Y))
                || (columns.contains(AZIMUTH)
                        && Stream.of(ELEVATION, DISTANCE, OUTPUT, NUMBER, NAME).anyMatch(columns::contains));
    }
}

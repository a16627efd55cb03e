package cupola.format.adm;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Translates the plain speaker labels that some programs write into ADM, such as {@code L} and {@code Rs}, to those of
 * ITU-R BS.2051. They have no standard meaning, so they are used only for a channel that has no position.
 */
final class PlainLabels {
    /** Each line has a label of BS.2051 and then its plain forms. Those of the right side follow from the left's. */
    private static final String TABLE = """
        M+000 C FC CENTRE CENTER M MONO
        M+180 CS BC S
        T+000 TC TS
        U+000 TFC
        U+180 TBC
        M+030 L FL LF LT LEFT
        M+022 LC FLC
        M+060 LW
        M+090 LSS SL
        M+110 LS
        M+135 LRS LSR LB BL
        U+045 LTF LFH TFL
        U+090 LTS LTM TSL
        U+135 LTB LTR LRH TBL TRL
        """;

    private static final Map<String, String> STANDARD = new HashMap<>();

    static {
        TABLE.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (int i = 1; i < words.length; i++) {
                STANDARD.put(words[i], words[0]);
                if (words[i].contains("L")) {
                    STANDARD.put(words[i].replace("LEFT", "RIGHT").replace('L', 'R'), words[0].replace('+', '-'));
                }
            }
        });
    }

    private PlainLabels() {}

    /** Returns the standard's label for a plain one in any letter case, or null if it is not known. */
    static @Nullable String standard(String label) {
        return STANDARD.get(label.toUpperCase(Locale.ROOT));
    }
}

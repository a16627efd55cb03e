package cupola.ui.kit;

import cupola.scene.Source;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;

/**
 * The colours and fonts for painting on canvases, which a style sheet cannot reach. The fixed colours must be kept in
 * step with {@code css/cupola.css}.
 */
public final class Palette {
    public static final Color PANEL = Color.web("#151a22");
    /** The darkest background, used behind meters, waveforms and plots. */
    public static final Color WELL = Color.web("#0b0e14");

    public static final Color LINE = Color.web("#2a3342");
    /** The colour of the wire-frame dome, the waveform and other background drawing. */
    public static final Color WIRE = Color.web("#52688a");

    public static final Color TEXT = Color.web("#dfe6f1");
    public static final Color DIM = Color.web("#8d9bb1");
    public static final Color ACCENT = Color.web("#4cc9f0");
    public static final Color GOOD = Color.web("#45d6a0");
    public static final Color WARM = Color.web("#ffc15e");
    public static final Color ALARM = Color.web("#ff5d6c");
    public static final Font SMALL = Font.font(9.5);
    public static final Font NORMAL = Font.font(11.5);

    private static final List<Color> SOURCES = Stream.of(
                    "#ff7b8e", "#59d0ff", "#b7e86b", "#c79bff", "#ff9f5a", "#4fe3c1", "#ff8ad8", "#7fa2ff", "#f4e46b",
                    "#6fe38b", "#e8a598", "#a5e3f5")
            .map(Color::web)
            .toList();

    private Palette() {}

    /**
     * Returns the colour that a source has in every panel: its own if it has one, or else one from the standard series.
     * An index that no source has gives {@link #DIM}, since a job may change the scene or selection during a frame.
     */
    public static Color of(Setup setup, int source) {
        List<Source> all = setup.scene().sources();
        if (source < 0 || source >= all.size()) {
            return DIM;
        }
        Source one = all.get(source);
        if (!one.colour().isEmpty()) {
            return Color.web(one.colour());
        }
        // The colour follows the source's index in the file, so that removing another source does not change it.
        List<Source> inFile = setup.piece().original().sources();
        int index = source;
        while (index < inFile.size() && !inFile.get(index).id().equals(one.id())) {
            index++;
        }
        return of(index < inFile.size() ? index : Math.abs(one.track() - 1));
    }

    /** Returns a colour from a repeating series of colours that are easy to tell apart. */
    public static Color of(int index) {
        return SOURCES.get(index % SOURCES.size());
    }

    public static Color faded(Color colour, double opacity) {
        return colour.deriveColor(0, 1, 1, opacity);
    }

    /** Returns a meter's colour for a level in dBFS: green, amber above -12 dB and red above -3 dB. */
    public static Color ofLevel(double decibels) {
        if (decibels > -3) {
            return ALARM;
        }
        return decibels > -12 ? WARM : GOOD;
    }
}

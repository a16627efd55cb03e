package cupola.ui.dome;

import cupola.ui.kit.Palette;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.paint.Color;

/** Draws the cabinets and the sources' bodies. */
interface Solids {
    Color CABINET = Color.web("#4a5870");

    /** The glow of a speaker whose node does not play. */
    double LOST = -1;

    Node node();

    /** {@code glow} is 0 to 1 for each bus, or {@link #LOST}. */
    void paint(Viewpoint view, Scenery room, double[] glow, List<SourceGlyph> glyphs);

    /** The colour of a sounding speaker. */
    static Color lit(Color dark, double glow) {
        return glow < 0
                ? Color.gray(0.5)
                : dark.interpolate(Palette.WARM, glow).deriveColor(0, 1 + 0.4 * glow, 1 + 0.25 * glow, 1);
    }
}

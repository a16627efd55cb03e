package cupola.ui.dome;

import cupola.ui.kit.Palette;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.paint.Color;

/**
 * The dome's layer of solid bodies: the speaker cabinets and the sources' spheres. {@link SceneSolids} draws them in
 * 3D, and {@link CanvasSolids} draws the same picture on a canvas.
 */
interface Solids {
    Color CABINET = Color.web("#3f4c62");

    /** The glow value that marks a speaker that is dead, or whose render node is not playing. */
    double LOST = -1;

    Node node();

    /** Draws one frame. {@code glow} has each bus's brightness from 0 to 1, or {@link #LOST}. */
    void paint(Viewpoint view, Scenery room, double[] glow, List<SourceGlyph> glyphs);

    /** Returns how solid a cabinet is drawn. One on the near side fades, but less while it sounds. */
    static double opacity(Viewpoint view, Scenery.Cabinet box, double glow) {
        return Math.max(view.clarity(box.centre()), 0.8 * glow);
    }

    /**
     * Returns a speaker's colour for a glow: {@code dark} at 0, warmer as it sounds, and grey if the glow is negative.
     */
    static Color lit(Color dark, double glow) {
        return glow < 0
                ? Color.gray(0.5)
                : dark.interpolate(Palette.WARM, glow).deriveColor(0, 1 + 0.4 * glow, 1 + 0.25 * glow, 1);
    }
}

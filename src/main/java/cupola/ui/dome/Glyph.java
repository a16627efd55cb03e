package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.scene.Source;
import cupola.ui.kit.Frame;
import cupola.ui.kit.Palette;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.paint.Color;

/**
 * A source as it is drawn in one frame.
 *
 * @param radius metres
 * @param level 0 to 1
 * @param silenced by mute, solo or its own gain
 */
record Glyph(int source, Vec3 place, Viewpoint.Spot spot, double radius, double level, Color colour, boolean silenced) {
    static List<Glyph> of(Frame frame, Viewpoint view) {
        List<Glyph> glyphs = new ArrayList<>();
        List<Source> sources = frame.setup.scene().sources();
        double size = view.radius * (sources.size() > 40 ? 0.011 : 0.018);
        float[] places = frame.snapshot.places;
        for (int i = 0; frame.live && !frame.setup.test().running() && i < sources.size(); i++) {
            if (sources.get(i).isPlaced()) {
                Vec3 place = new Vec3(places[3 * i], places[3 * i + 1], places[3 * i + 2]);
                double level = Frame.height(frame.sourceLevels[i]);
                glyphs.add(new Glyph(i, place, view.project(place), size * (1 + 1.7 * level), level,
                        Palette.of(frame.setup, i), frame.snapshot.sourceGains[i] == 0));
            }
        }
        return glyphs;
    }

    double pixels() {
        return radius * spot.size();
    }
}

package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.mix.Cue;
import cupola.mix.Snapshot;
import cupola.scene.Source;
import cupola.ui.kit.Frame;
import cupola.ui.kit.Palette;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.paint.Color;

/**
 * A source or a cue's voice as it is drawn in one frame.
 *
 * @param source its place in the scene's list; below 0 for a voice, with one number for each slot
 * @param radius metres
 * @param level 0 to 1
 * @param silenced by mute, solo or its own gain
 */
record Glyph(int source, Vec3 place, Viewpoint.Spot spot, double radius, double level, Color colour, boolean silenced) {
    /** How much it grows at full level. */
    static final double SWELL = 1.7;

    static List<Glyph> of(Frame frame, Viewpoint view) {
        List<Glyph> glyphs = new ArrayList<>();
        if (!frame.live || frame.setup.test().running()) {
            return glyphs;
        }
        List<Source> sources = frame.setup.scene().sources();
        double size = view.radius * (sources.size() > 40 ? 0.011 : 0.018);
        Snapshot snapshot = frame.snapshot;
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i).isPlaced()) {
                glyphs.add(of(
                        i,
                        Frame.place(snapshot.places, i),
                        view,
                        size,
                        frame.sourceLevels[i],
                        Palette.of(frame.setup, i),
                        snapshot.sourceGains[i] == 0));
            }
        }
        for (int slot = 0; slot < Cue.SLOTS; slot++) {
            if (snapshot.cues[slot] != null) {
                glyphs.add(of(
                        -1 - slot,
                        Frame.place(snapshot.cuePlaces, slot),
                        view,
                        size,
                        frame.cueLevels[slot],
                        Palette.TEXT,
                        false));
            }
        }
        return glyphs;
    }

    double pixels() {
        return radius * spot.size();
    }

    private static Glyph of(
            int source, Vec3 place, Viewpoint view, double size, double decibels, Color colour, boolean silenced) {
        double level = Frame.height(decibels);
        return new Glyph(source, place, view.project(place), size * (1 + SWELL * level), level, colour, silenced);
    }
}

package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.report.Words;
import cupola.workspace.setup.Setup;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import javafx.geometry.Point2D;

/** What is drawn under the pointer in the dome: the nearest source, speaker and keyframe that are within reach. */
record Pointed(Optional<SourceGlyph> source, Optional<Scenery.Cabinet> speaker, Optional<PathPainter.Handle> key) {
    static final Pointed NOTHING = new Pointed(Optional.empty(), Optional.empty(), Optional.empty());

    private static final double REACH = 10;
    private static final double KEY_REACH = 6;

    static Pointed at(
            Point2D pixel, Viewpoint view, Scenery room, List<SourceGlyph> glyphs, List<PathPainter.Handle> handles) {
        ToDoubleFunction<Vec3> apart = place -> {
            Viewpoint.Spot spot = view.project(place);
            return pixel.distance(spot.x(), spot.y());
        };
        return new Pointed(
                nearest(
                        glyphs.stream().filter(glyph -> glyph.source() >= 0).toList(),
                        glyph -> apart.applyAsDouble(glyph.place()),
                        glyph -> glyph.pixels() + REACH),
                nearest(
                        room.cabinets,
                        box -> apart.applyAsDouble(box.centre()),
                        box -> box.pixels(view.project(box.centre())) + REACH),
                nearest(handles, handle -> apart.applyAsDouble(handle.place()), _ -> KEY_REACH));
    }

    /** Returns the name and the direction of the source, or else of the speaker, or an empty string. */
    String caption(Setup setup) {
        return source.map(glyph -> setup.scene().sources().get(glyph.source()).title() + direction(glyph.place()))
                .or(() -> speaker.map(
                        box -> setup.layout().title(box.bus()) + ", output " + box.number() + direction(box.centre())))
                .map(Words::line)
                .orElse("");
    }

    private static String direction(Vec3 place) {
        return Words.format(": azimuth %d°, elevation %d°", Math.round(place.azimuth()), Math.round(place.elevation()));
    }

    private static <T> Optional<T> nearest(List<T> things, ToDoubleFunction<T> apart, ToDoubleFunction<T> reach) {
        return things.stream()
                .filter(thing -> apart.applyAsDouble(thing) < reach.applyAsDouble(thing))
                .min(Comparator.comparingDouble(apart));
    }
}

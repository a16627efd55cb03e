package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.mix.SourcePanSettings;
import cupola.pan.Panners;
import cupola.pan.WfsArray;
import cupola.report.Words;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Optional;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.TextAlignment;

/**
 * Paints marks that explain the sound field, over the dome's overlay. They are the
 * selected source's energy vector or, under wave field synthesis, its wavefronts and the array's aliasing frequency. A
 * new instance is made for each frame.
 */
record FieldMarks(GraphicsContext pen, Viewpoint view, FrameState frame, CoverageMap map) {
    private static final int FRONTS = 14;

    void paint(List<SourceGlyph> glyphs) {
        Setup setup = frame.setup;
        Optional<SourceGlyph> chosen = glyphs.stream()
                .filter(glyph -> glyph.source() >= 0
                        && glyph.source() == setup.selected()
                        && glyph.source() == frame.readout.watched)
                .findFirst();
        SourcePanSettings panSettings =
                chosen.isPresent() ? setup.mix().strip(setup.selected()).panSettings() : SourcePanSettings.PLAIN;
        boolean usesWfs = Panners.isWaveField(setup.mix().pannerId(panSettings));
        pen.setLineWidth(1.2);
        if (usesWfs) {
            WfsArray array = map.coverage().array();
            pen.setFill(Palette.TEXT);
            pen.setTextAlign(TextAlignment.RIGHT);
            pen.fillText(
                    Words.format(
                            "%s, %.2f m apart: aliasing above %.0f Hz",
                            Words.count(array.size(), "speaker"), array.spacing(), array.aliasing()),
                    view.width - 10,
                    view.height - 12);
            pen.setTextAlign(TextAlignment.CENTER);
            chosen.filter(_ -> view.view == DomeView.View.TOP)
                    .ifPresent(glyph -> paintWavefronts(glyph, array, panSettings.plane()));
        } else {
            chosen.ifPresent(this::paintEnergyVector);
        }
    }

    /** Draws a dashed circle where the source's energy vector points, at the source's distance from the listener. */
    private void paintEnergyVector(SourceGlyph glyph) {
        Vec3 seat = frame.setup.mix().seat();
        Vec3 heard = map.coverage().of(frame.readout.gains, glyph.place(), seat).energyVector();
        Viewpoint.Spot spot = view.project(
                seat.plus(heard.unit().times(glyph.place().minus(seat).length())));
        pen.setStroke(glyph.colour());
        pen.setLineDashes(2, 3);
        pen.strokeOval(spot.x() - 7, spot.y() - 7, 14, 14);
        if (view.joins(glyph.spot(), spot)) {
            pen.strokeLine(glyph.spot().x(), glyph.spot().y(), spot.x(), spot.y());
        }
        pen.setLineDashes();
    }

    /**
     * Draws the source's wavefronts, inside the speaker array only. They drift outward as the piece plays. A plane wave
     * is drawn as a very distant source.
     */
    private void paintWavefronts(SourceGlyph glyph, WfsArray array, boolean plane) {
        Vec3 flat = new Vec3(glyph.place().x(), glyph.place().y(), 0);
        Vec3 source = plane ? flat.unit().times(200 * view.radius) : flat;
        double gap = 2.4 * view.radius / FRONTS;
        double first = gap * (Math.floor(Math.max(0, source.length() - 1.2 * view.radius) / gap) + frame.seconds % 1);
        double sweep = source.length() > 1.2 * view.radius
                ? Math.toDegrees(Math.asin(1.2 * view.radius / source.length()))
                : 180;
        pen.setStroke(Palette.faded(glyph.colour(), 0.45));
        pen.beginPath();
        for (int front = 0; front < FRONTS; front++) {
            boolean drawing = false;
            for (int step = -40; step <= 40; step++) {
                Vec3 place =
                        source.plus(Vec3.polar(source.azimuth() + 180 + sweep * step / 40, 0, first + front * gap));
                Viewpoint.Spot spot = view.project(place);
                boolean inside = place.length() < 1.2 * view.radius && array.depth(place.x(), place.y()) < 0;
                if (inside && drawing) {
                    pen.lineTo(spot.x(), spot.y());
                } else if (inside) {
                    pen.moveTo(spot.x(), spot.y());
                }
                drawing = inside;
            }
        }
        pen.stroke();
    }
}

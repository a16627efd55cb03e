package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.mix.Cue;
import cupola.report.Words;
import cupola.scene.Source;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.workspace.room.ChannelIdentification;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;

/**
 * Paints the dome's top layer, over the solids: halos that show levels, the sources' trails, lines from the selected
 * source to the speakers that it feeds, selection marks and labels. A label that would overlap an earlier one is left
 * out.
 */
final class Overlay {
    private static final int HALO_PIXELS = 64;
    private static final int NAME_LENGTH = 18;
    /**
     * How many sources are labelled, since more would hide the speakers. Selected sources and cues are exempt from this
     * limit.
     */
    private static final int MOST_NAMES = 20;

    private final Map<Color, Image> halos = new HashMap<>();
    private final Trails trails = new Trails();
    /** The areas that labels already cover in this frame. */
    private final List<Rectangle2D> labelAreas = new ArrayList<>();
    /** The list of sources for which {@link #names} was computed. */
    private List<Source> namedSources = List.of();

    private List<String> names = List.of();

    /** Paints one frame. {@code glow} is as for {@link Solids#paint}, and {@code selection} has source indices. */
    void paint(
            GraphicsContext pen,
            Viewpoint view,
            Scenery room,
            FrameState frame,
            double[] glow,
            List<SourceGlyph> glyphs,
            List<Integer> selection) {
        trails.record(frame, glyphs);
        for (Scenery.Cabinet box : room.cabinets) {
            Viewpoint.Spot spot = view.project(box.centre());
            paintHalo(
                    pen,
                    Palette.WARM,
                    spot,
                    box.half().z() * spot.size() * (1.5 + 3 * glow[box.bus()]),
                    0.6 * glow[box.bus()]);
        }
        paintFeedLines(pen, view, room, frame, glyphs);
        for (SourceGlyph glyph : glyphs) {
            trails.paint(pen, view, glyph);
            paintHalo(pen, glyph.colour(), glyph.spot(), 3.2 * glyph.pixels(), 0.9 * glyph.level());
        }
        pen.setGlobalAlpha(1);
        labelAreas.clear();
        paintSourceLabels(pen, frame, glyphs, selection);
        paintSpeakerLabels(pen, view, room, frame, glow);
    }

    /** Draws a ring round each position, to mark the speakers that are selected in the layout editor. */
    static void paintSelectionRings(GraphicsContext pen, Viewpoint view, List<Vec3> places) {
        pen.setStroke(Palette.ACCENT);
        pen.setLineWidth(2);
        places.stream().map(view::project).forEach(spot -> pen.strokeOval(spot.x() - 13, spot.y() - 13, 26, 26));
    }

    /** Draws a line from the selected source to each speaker that it feeds, thicker and brighter with the gain. */
    private static void paintFeedLines(
            GraphicsContext pen, Viewpoint view, Scenery room, FrameState frame, List<SourceGlyph> glyphs) {
        int watched = frame.readout.watched;
        boolean gainsAreOfSelection = watched >= 0 && watched == frame.setup.selected();
        if (!frame.live || frame.setup.identification().running() || !gainsAreOfSelection) {
            return;
        }
        Viewpoint.Spot from = glyphs.stream()
                .filter(glyph -> glyph.source() == watched)
                .map(SourceGlyph::spot)
                .findFirst()
                .orElseGet(() -> view.project(Vec3.ORIGIN));
        float[] gains = frame.readout.gains;
        double most = IntStream.range(0, room.cabinets.size())
                .mapToDouble(bus -> Math.abs(gains[bus]))
                .max()
                .orElse(0);
        pen.setStroke(Palette.of(frame.setup, watched));
        for (Scenery.Cabinet box : room.cabinets) {
            double weight = Math.abs(gains[box.bus()]) / most;
            if (weight > 0.05) {
                Viewpoint.Spot to = view.project(box.centre());
                pen.setGlobalAlpha(0.9 * weight);
                pen.setLineWidth(0.5 + 3 * weight);
                pen.strokeLine(from.x(), from.y(), to.x(), to.y());
            }
        }
    }

    private void paintSourceLabels(
            GraphicsContext pen, FrameState frame, List<SourceGlyph> glyphs, List<Integer> selection) {
        if (namedSources != frame.setup.scene().sources()) {
            namedSources = frame.setup.scene().sources();
            names = namedSources.stream()
                    .map(source -> Words.line(source.title()).replaceFirst(" · .*", ""))
                    .map(name -> name.length() > NAME_LENGTH ? name.substring(0, NAME_LENGTH - 1) + "…" : name)
                    .toList();
        }
        pen.setFont(glyphs.size() > 40 ? Palette.SMALL : Palette.NORMAL);
        pen.setLineWidth(1.5);
        List<SourceGlyph> ordered = new ArrayList<>(glyphs);
        ordered.sort(Comparator.comparingInt(glyph -> labelPriority(glyph, selection)));
        int rank = 0;
        for (SourceGlyph glyph : ordered) {
            double x = glyph.spot().x();
            double y = glyph.spot().y();
            double ring = glyph.pixels() + 4;
            boolean remote = glyph.source() >= 0
                    && frame.setup.mix().strip(glyph.source()).remoteOverride().placed();
            if (selection.contains(glyph.source())) {
                pen.setStroke(Palette.TEXT);
                pen.strokeOval(x - ring, y - ring, 2 * ring, 2 * ring);
            }
            if (remote) {
                pen.setStroke(Palette.ACCENT);
                pen.strokeRect(x - ring - 2, y - ring - 2, 2 * ring + 4, 2 * ring + 4);
            }
            Cue cue = glyph.source() < 0 ? frame.readout.cues[-1 - glyph.source()] : null;
            String suffix = remote ? " (remote)" : "";
            String name = cue != null ? "▸ " + Words.line(cue.name()) : names.get(glyph.source()) + suffix;
            double above = y - 8 - glyph.pixels() / (1 + SourceGlyph.SWELL * glyph.level()) * (1 + SourceGlyph.SWELL);
            boolean wanted = rank++ < MOST_NAMES || cue != null || selection.contains(glyph.source());
            if (wanted
                    && reserveLabelArea(
                            x, above, name.length() * 0.58 * pen.getFont().getSize(), 13)) {
                paintShadowedText(
                        pen, name, x, above, glyph.silenced() ? Palette.faded(glyph.colour(), 0.45) : glyph.colour());
            }
        }
    }

    /** Returns a glyph's rank for a label, lowest first: selected, sounding, quiet and then silenced sources. */
    private static int labelPriority(SourceGlyph glyph, List<Integer> selection) {
        if (selection.contains(glyph.source())) {
            return 0;
        }
        if (glyph.silenced()) {
            return 3;
        }
        return glyph.level() > 0 ? 1 : 2;
    }

    /** Labels each speaker with its output number and its result in the channel test, and rings the one under test. */
    private void paintSpeakerLabels(
            GraphicsContext pen, Viewpoint view, Scenery room, FrameState frame, double[] glow) {
        pen.setFont(Palette.SMALL);
        ChannelIdentification test = frame.setup.identification();
        for (Scenery.Cabinet box : room.cabinets) {
            Viewpoint.Spot spot = view.project(box.centre());
            double size = box.half().z() * spot.size();
            Integer mark = test.marks().get(box.bus());
            if (test.running() && test.bus() == box.bus()) {
                pen.setStroke(Palette.TEXT);
                pen.setLineWidth(3);
                pen.strokeOval(spot.x() - size - 14, spot.y() - size - 14, 2 * size + 28, 2 * size + 28);
            }
            Calibration calibration = frame.setup.room().calibration().get(box.bus());
            String text = box.number() + stateSuffix(glow[box.bus()], calibration);
            Color colour = glow[box.bus()] > 0.4 ? Palette.TEXT : Palette.DIM;
            if (mark != null) {
                boolean wiredRight = mark == box.bus();
                text += wiredRight ? " ✓" : " ✗";
                colour = wiredRight ? Palette.GOOD : Palette.ALARM;
            }
            if (reserveLabelArea(spot.x(), spot.y() + size + 8, text.length() * 5.5, 8)) {
                paintShadowedText(pen, text, spot.x(), spot.y() + size + 8, colour);
            }
        }
    }

    /** Returns the sign after a speaker's number that shows a lost render node, a mute or a solo. */
    private static String stateSuffix(double glow, Calibration calibration) {
        if (glow < 0) {
            return " ⊘";
        }
        if (calibration.muted()) {
            return " M";
        }
        return calibration.solo() ? " S" : "";
    }

    /** Reserves a rectangle centred on x and y for a label, and returns false if it would overlap another label. */
    private boolean reserveLabelArea(double x, double y, double width, double height) {
        Rectangle2D wanted = new Rectangle2D(x - width / 2, y - height / 2, width, height);
        for (Rectangle2D other : labelAreas) {
            if (other.intersects(wanted)) {
                return false;
            }
        }
        return labelAreas.add(wanted);
    }

    private static void paintShadowedText(GraphicsContext pen, String text, double x, double y, Color colour) {
        pen.setFill(Palette.WELL);
        pen.fillText(text, x + 1, y + 1);
        pen.setFill(colour);
        pen.fillText(text, x, y);
    }

    private void paintHalo(GraphicsContext pen, Color colour, Viewpoint.Spot spot, double size, double opacity) {
        if (opacity > 0.03) {
            pen.setGlobalAlpha(opacity);
            pen.drawImage(
                    halos.computeIfAbsent(colour, Overlay::haloOf),
                    spot.x() - size,
                    spot.y() - size,
                    2 * size,
                    2 * size);
        }
    }

    private static Image haloOf(Color colour) {
        WritableImage image = new WritableImage(HALO_PIXELS, HALO_PIXELS);
        double half = HALO_PIXELS / 2.0;
        for (int y = 0; y < HALO_PIXELS; y++) {
            for (int x = 0; x < HALO_PIXELS; x++) {
                double inside = Math.max(0, 1 - Math.hypot(x + 0.5 - half, y + 0.5 - half) / half);
                image.getPixelWriter().setColor(x, y, Palette.faded(colour, inside * inside));
            }
        }
        return image;
    }
}

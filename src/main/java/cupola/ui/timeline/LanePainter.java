package cupola.ui.timeline;

import cupola.edit.Coordinate;
import cupola.edit.KeyframeEdits;
import cupola.edit.Span;
import cupola.mix.Range;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Source;
import cupola.scene.Trajectory;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.Palette;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/**
 * Paints one source's audio strip and automation lanes under the timeline, and converts between values and pixel rows.
 * Curves are sampled by pixel, so a lane costs about the same however many keyframes it has.
 *
 * @param scale the timeline's mapping between seconds and pixels
 * @param height the height in pixels of the audio strip and the lanes together
 * @param position which of azimuth, elevation and distance can be dragged in the position lane
 */
record LanePainter(TimelinePainter scale, double height, Coordinate position) {
    /** The height in pixels of the strip above the lanes that shows where the source's audio lies. */
    static final double AUDIO_HEIGHT = 16;
    /** The pixels that each coordinate's label takes in the position lane. */
    static final double LABEL_WIDTH = 58;
    /** The lanes' boundaries from top to bottom, as fractions of the height below the audio strip. */
    private static final double[] EDGES = {0, 0.5, 0.75, 1};

    private static final double INSET = 5;

    double top(Lane lane) {
        return AUDIO_HEIGHT + (height - AUDIO_HEIGHT) * EDGES[lane.ordinal()];
    }

    double bottom(Lane lane) {
        return AUDIO_HEIGHT + (height - AUDIO_HEIGHT) * EDGES[lane.ordinal() + 1] - 2;
    }

    Lane laneAt(double y) {
        if (y < top(Lane.SPREAD)) {
            return Lane.POSITION;
        }
        return y < top(Lane.GAIN) ? Lane.SPREAD : Lane.GAIN;
    }

    /** Returns the coordinate whose keyframes are shown, and can be dragged, in a lane. */
    Coordinate draggableCoordinate(Lane lane) {
        return switch (lane) {
            case POSITION -> position;
            case SPREAD -> Coordinate.SPREAD;
            case GAIN -> Coordinate.GAIN;
        };
    }

    /** Returns the pixel row of a coordinate's value, clamped to its lane. */
    double y(Coordinate coordinate, double value) {
        Range range = coordinate.range();
        return bottom(coordinate.lane())
                - INSET
                - (Math.clamp(value, range.sliderMin(), range.sliderMax()) - range.sliderMin())
                        * pixelsPerUnit(coordinate);
    }

    /** Returns a coordinate's value at a pixel row, without clamping it. */
    double value(Coordinate coordinate, double y) {
        return coordinate.range().sliderMin() + (bottom(coordinate.lane()) - INSET - y) / pixelsPerUnit(coordinate);
    }

    double pixelsPerUnit(Coordinate coordinate) {
        return Math.max(1, bottom(coordinate.lane()) - top(coordinate.lane()) - 2 * INSET)
                / (coordinate.range().sliderMax() - coordinate.range().sliderMin());
    }

    /** Paints the audio strip and all the lanes. {@code audio} is the time range that the source's stem covers. */
    void paint(GraphicsContext pen, Source source, Color colour, Span audio, EditorState editor) {
        pen.setTextAlign(TextAlignment.LEFT);
        pen.setFill(Palette.faded(colour, 0.3));
        pen.fillRoundRect(x(audio.from()), 2, x(audio.to()) - x(audio.from()), AUDIO_HEIGHT - 4, 4, 4);
        pen.setFill(Palette.TEXT);
        pen.fillText(Words.line(source.title()), x(audio.from()) + 5, AUDIO_HEIGHT / 2);
        for (Lane lane : Lane.values()) {
            pen.setFill(Palette.WELL);
            fillSpan(pen, lane, Span.ALL);
            if (editor.lane == lane && editor.span != null) {
                pen.setFill(Palette.faded(Palette.ACCENT, 0.16));
                fillSpan(pen, lane, editor.span);
            }
        }
        for (Coordinate coordinate : Coordinate.values()) {
            Lane lane = coordinate.lane();
            boolean active = coordinate == draggableCoordinate(lane);
            if (source.isPlaced() || lane == Lane.GAIN) {
                pen.setStroke(active ? colour : Palette.faded(Palette.WIRE, 0.7));
                pen.setLineWidth(active ? 1.5 : 1);
                curve(pen, source.trajectory().lane(lane), coordinate);
                if (active) {
                    keys(
                            pen,
                            source.trajectory().lane(lane),
                            coordinate,
                            colour,
                            editor.lane == lane ? editor.span : null);
                }
            }
        }
        for (Coordinate coordinate : Coordinate.values()) {
            label(pen, coordinate);
        }
    }

    /** Paints a coordinate's name with a dark outline, since a curve may run through it. */
    private void label(GraphicsContext pen, Coordinate coordinate) {
        Lane lane = coordinate.lane();
        boolean active = coordinate == draggableCoordinate(lane);
        String text = (active && lane == Lane.POSITION ? "▸ " : "") + coordinate.label();
        double x = x(0) + 8 + (lane == Lane.POSITION ? LABEL_WIDTH * coordinate.ordinal() : 0);
        pen.setStroke(Palette.WELL);
        pen.setLineWidth(4);
        pen.strokeText(text, x, top(lane) + 7);
        pen.setFill(active ? Palette.TEXT : Palette.DIM);
        pen.fillText(text, x, top(lane) + 7);
    }

    private double x(double seconds) {
        return scale.x(Math.clamp(seconds, scale.from(), scale.from() + scale.span()));
    }

    private void fillSpan(GraphicsContext pen, Lane lane, Span span) {
        pen.fillRect(x(span.from()), top(lane), x(span.to()) - x(span.from()), bottom(lane) - top(lane));
    }

    /**
     * Draws a coordinate's curve in steps of two pixels. Where several keyframes fall in one step, a vertical stroke
     * shows the range of a sample of them.
     */
    private void curve(GraphicsContext pen, Trajectory keys, Coordinate coordinate) {
        pen.beginPath();
        double last = Double.NaN;
        double end = x(Limits.SECONDS);
        int next = keys.indexAt(scale.seconds(x(0))) + 1;
        for (double x = x(0); x <= end; x += 2) {
            int first = next;
            next = keys.indexAt(scale.seconds(x + 2)) + 1;
            double value = coordinate.of(keys.key(Math.max(0, first - 1))
                    .toward(keys.key(Math.min(first, keys.size() - 1)), scale.seconds(x)));
            boolean wrapsRound = coordinate == Coordinate.AZIMUTH && Math.abs(value - last) > 180;
            if (Double.isNaN(last) || wrapsRound) {
                pen.moveTo(x, y(coordinate, value));
            } else {
                pen.lineTo(x, y(coordinate, value));
            }
            last = value;
            if (next - first > 1) {
                double low = value;
                double high = value;
                for (int i = first; i < next; i += 1 + (next - first) / 4) {
                    low = Math.min(low, coordinate.of(keys.key(i)));
                    high = Math.max(high, coordinate.of(keys.key(i)));
                }
                if ((high - low) * pixelsPerUnit(coordinate) > 2) {
                    pen.lineTo(x + 1, y(coordinate, low));
                    pen.lineTo(x + 1, y(coordinate, high));
                }
            }
        }
        pen.stroke();
    }

    /** Draws a dot for each visible keyframe. If they are too crowded it draws none, and the curve stands for them. */
    private void keys(
            GraphicsContext pen, Trajectory keys, Coordinate coordinate, Color colour, @Nullable Span chosen) {
        List<Keyframe> visible = KeyframeEdits.within(keys, new Span(scale.from(), scale.from() + scale.span()));
        for (Keyframe key : visible.size() < scale.width() / 4 ? visible : List.<Keyframe>of()) {
            boolean marked = chosen != null && chosen.has(key.time());
            double size = marked ? 4.5 : 3;
            double x = x(key.time());
            double y = y(coordinate, coordinate.of(key));
            pen.setFill(marked ? Palette.TEXT : colour);
            pen.fillOval(x - size, y - size, 2 * size, 2 * size);
        }
    }
}

package cupola.ui.timeline;

import cupola.mix.Cue;
import cupola.mix.Transport;
import cupola.report.Words;
import cupola.ui.kit.Palette;
import cupola.workspace.piece.WaveformOverview;
import cupola.workspace.setup.Setup;
import java.util.Arrays;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;

/**
 * The timeline's scale, which converts between seconds and pixels, and paints the ruler, the waveform, the loop region,
 * the markers, the timed cues and the playhead. It is immutable, and equal scales compare as equal.
 *
 * @param from the time at the left edge, in seconds
 * @param span the number of seconds that are visible
 * @param width the width in pixels, including a margin at each side
 * @param height the height in pixels, including the ruler
 */
record TimelinePainter(double from, double span, double width, double height) {
    /** The height of the ruler in pixels. */
    static final double RULER_HEIGHT = 18;

    private static final double MARGIN = 14;
    /** The intervals, in seconds, from which the spacing of the ruler's labels is chosen. */
    private static final double[] STEPS = {
        0.01, 0.05, 0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200
    };

    double pixelsPerSecond() {
        return Math.max(1, width - 2 * MARGIN) / span;
    }

    double x(double seconds) {
        return MARGIN + (seconds - from) * pixelsPerSecond();
    }

    double seconds(double x) {
        return from + (x - MARGIN) / pixelsPerSecond();
    }

    /** Paints everything but the playhead. */
    void paint(GraphicsContext pen, Setup setup, WaveformOverview overview) {
        double depth = height - RULER_HEIGHT - 3;
        pen.setFill(Palette.WELL);
        pen.fillRect(MARGIN, RULER_HEIGHT, width - 2 * MARGIN, depth);
        pen.setFill(Palette.WIRE);
        for (double x = MARGIN; x < width - MARGIN; x++) {
            double size = Math.max(1, depth * overview.height(seconds(x), seconds(x + 1)));
            pen.fillRect(x, RULER_HEIGHT + (depth - size) / 2, 1, size);
        }
        Transport transport = setup.transport();
        if (transport.hasRegion()) {
            double left = Math.clamp(x(transport.loopStart()), MARGIN, Math.max(MARGIN, width - MARGIN));
            double right = Math.clamp(x(transport.loopEnd()), left, Math.max(left, width - MARGIN));
            pen.setFill(Palette.faded(transport.loop() ? Palette.ACCENT : Palette.DIM, 0.16));
            pen.fillRect(left, 2, right - left, height - 5);
            pen.fillRect(left, 2, right - left, RULER_HEIGHT - 2);
            pen.setFill(transport.loop() ? Palette.ACCENT : Palette.DIM);
            pen.fillRect(left, 0, Math.max(2, right - left), 3);
            pen.fillRect(left, 0, 2, height - 3);
            pen.fillRect(right - 2, 0, 2, height - 3);
        }
        ruler(pen);
        setup.rehearsal()
                .markers()
                .forEach(marker -> flag(pen, marker.seconds(), marker.name(), Palette.WARM, RULER_HEIGHT + 7));
        setup.rehearsal()
                .cues()
                .forEach(cue -> flag(pen, cue.get(Cue.Setting.AT), cue.name(), Palette.TEXT, height - 10));
    }

    static double flagWidth(String name) {
        return 8 + 5.6 * name.length();
    }

    void playhead(GraphicsContext pen, double seconds) {
        double head = x(seconds);
        pen.setFill(Palette.ACCENT);
        pen.fillRect(head - 1, 10, 2, height - 13);
        pen.fillPolygon(new double[] {head - 5, head + 5, head}, new double[] {10, 10, 17}, 3);
    }

    private void ruler(GraphicsContext pen) {
        double step = Arrays.stream(STEPS)
                        .filter(one -> one * pixelsPerSecond() > 70)
                        .findFirst()
                        .orElse(14_400)
                / 5;
        pen.setTextAlign(TextAlignment.LEFT);
        for (long tick = (long) Math.ceil(from / step); tick * step <= from + span; tick++) {
            double x = Math.rint(x(tick * step));
            pen.setFill(tick % 5 == 0 ? Palette.DIM : Palette.LINE);
            pen.fillRect(x, tick % 5 == 0 ? 5 : 14, 1, tick % 5 == 0 ? 13 : 4);
            if (tick % 5 == 0 && x < width - 50) {
                pen.fillText(Words.clock(tick * step).replaceFirst("\\.?0{1,3}$", ""), x + 4, 8);
            }
        }
    }

    /** Draws a named vertical line for a marker or a cue, if its time is visible. */
    private void flag(GraphicsContext pen, double seconds, String name, Color colour, double y) {
        if (seconds >= from && seconds <= from + span) {
            double x = Math.rint(x(seconds));
            pen.setFill(Palette.faded(Palette.WELL, 0.8));
            pen.fillRect(x, y - 6, flagWidth(name), 12);
            pen.setFill(colour);
            pen.fillRect(x, RULER_HEIGHT, 1, height - RULER_HEIGHT - 3);
            pen.fillText(Words.line(name), x + 4, y);
        }
    }
}

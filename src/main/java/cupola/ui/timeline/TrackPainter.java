package cupola.ui.timeline;

import cupola.mix.Mix;
import cupola.report.Words;
import cupola.scene.Lane;
import cupola.scene.Trajectory;
import cupola.ui.kit.Palette;
import cupola.workspace.piece.Peaks;
import cupola.workspace.piece.WaveformOverview;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Set;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;

/**
 * Paints one row of the timeline's tracks: its name, its solo and mute, its waveform and its keys. A row costs about
 * the same however long the piece is and however many keys it has. A new instance is made for each repaint.
 *
 * @param scale the timeline's scale, whose pixels begin to the right of the names
 */
record TrackPainter(GraphicsContext pen, TimelinePainter scale, Setup setup, WaveformOverview overview) {
    static final double HEIGHT = 24;
    /** The left edges of the two buttons, and their width. */
    static final double SOLO_X = TimelineArea.NAMES_WIDTH - 44;

    static final double MUTE_X = TimelineArea.NAMES_WIDTH - 22;
    static final double BUTTON = 19;
    /** The pixels at the left of a heading in which a click folds it. */
    static final double FOLD_WIDTH = 22;

    private static final double WAVE_STEP = 2;
    private static final double KEY_SPACING = 7;
    private static final Color SELECTED = Color.web("#22384c");
    private static final Color RAISED = Color.web("#232b38");

    void paint(TrackRow row, double top, Set<Integer> selection) {
        Mix mix = setup.mix();
        int first = row.sources().getFirst();
        boolean selected = row.isHeading() ? selection.containsAll(row.sources()) : selection.contains(first);
        Color colour = row.isHeading() ? Palette.DIM : Palette.of(setup, first);
        pen.setFill(selected ? SELECTED : Palette.WELL);
        pen.fillRect(x(scale.from()), top, scale.span() * scale.pixelsPerSecond(), HEIGHT - 1);
        boolean anySolo = mix.hasSolo();
        boolean heard = row.sources().stream().anyMatch(source -> mix.gainOf(source, anySolo) > 0);
        if (row.folded() || !row.isHeading()) {
            waveform(row, top, Palette.faded(colour, heard ? 0.62 : 0.2));
        }
        if (!row.isHeading()) {
            keys(
                    setup.scene().sources().get(first).trajectory().lane(Lane.POSITION),
                    top,
                    selected ? Palette.TEXT : colour);
        }
        pen.setFill(selected ? SELECTED : Palette.PANEL);
        pen.fillRect(0, top, TimelineArea.NAMES_WIDTH, HEIGHT - 1);
        name(row, top + HEIGHT / 2 - 1, colour, heard);
        button("S", SOLO_X, top, row.isSoloed(mix), Palette.WARM);
        button("M", MUTE_X, top, row.isMuted(mix), Palette.ALARM);
    }

    private double x(double seconds) {
        return TimelineArea.NAMES_WIDTH + scale.x(seconds);
    }

    private void name(TrackRow row, double y, Color colour, boolean heard) {
        double left = row.group() >= 0 && !row.isHeading() ? 20 : 10;
        pen.setFill(colour);
        if (row.folded()) {
            pen.fillPolygon(new double[] {left, left + 7, left}, new double[] {y - 4, y, y + 4}, 3);
        } else if (row.isHeading()) {
            pen.fillPolygon(new double[] {left - 1, left + 7, left + 3}, new double[] {y - 3, y - 3, y + 4}, 3);
        } else {
            pen.fillOval(left, y - 3.5, 7, 7);
        }
        String name = Words.line(
                row.isHeading()
                        ? setup.mix().groups().get(row.group()).name() + " ("
                                + row.sources().size() + ")"
                        : setup.scene().sources().get(row.sources().getFirst()).title());
        double room = SOLO_X - left - 16;
        int letters = (int) (room / 6.2);
        pen.setFont(Palette.NORMAL);
        pen.setTextAlign(TextAlignment.LEFT);
        pen.setFill(heard ? Palette.TEXT : Palette.DIM);
        // The end of a long name is kept, since that is where tracks usually differ.
        String shown = name.length() > letters
                ? name.substring(0, letters - 5) + "…" + name.substring(name.length() - 4)
                : name;
        pen.fillText(shown, left + 12, y, room);
    }

    private void button(String letter, double x, double top, boolean on, Color lit) {
        pen.setFill(on ? lit : RAISED);
        pen.fillRoundRect(x, top + 3, BUTTON, HEIGHT - 8, 5, 5);
        pen.setFont(Palette.SMALL);
        pen.setTextAlign(TextAlignment.CENTER);
        pen.setFill(on ? Palette.WELL : Palette.TEXT);
        pen.fillText(letter, x + BUTTON / 2, top + HEIGHT / 2 - 1);
    }

    private void waveform(TrackRow row, double top, Color colour) {
        List<Peaks> tracks = row.sources().stream()
                .map(source -> overview.of(setup.scene().sources().get(source)))
                .toList();
        double step = WAVE_STEP / scale.pixelsPerSecond();
        pen.setFill(colour);
        for (int column = 0; column < scale.span() / step; column++) {
            double from = scale.from() + column * step;
            double height = 0;
            for (Peaks peaks : tracks) {
                height = Math.max(height, peaks.height(from, from + step));
            }
            if (height > 0) {
                double size = Math.max(1, (HEIGHT - 3) * height);
                pen.fillRect(
                        Math.rint(x(scale.from())) + column * WAVE_STEP,
                        top + (HEIGHT - 1 - size) / 2,
                        WAVE_STEP,
                        size);
            }
        }
    }

    /** Draws a mark for each key along the row's lower edge. Keys that crowd each other share one. */
    private void keys(Trajectory keys, double top, Color colour) {
        pen.setFill(colour);
        int index = keys.size() > 1 ? keys.indexAt(scale.from() - 1e-9) + 1 : keys.size();
        while (index < keys.size() && keys.key(index).time() <= scale.from() + scale.span()) {
            double seconds = keys.key(index).time();
            pen.fillRect(Math.rint(x(seconds)) - 1, top + HEIGHT - 5, 3, 3);
            index = Math.max(index, keys.indexAt(seconds + KEY_SPACING / scale.pixelsPerSecond())) + 1;
        }
    }
}

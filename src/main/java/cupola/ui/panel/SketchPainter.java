package cupola.ui.panel;

import cupola.geometry.Vec3;
import cupola.scene.SourceKind;
import cupola.ui.kit.Palette;
import cupola.workspace.piece.ChannelSketch;
import java.util.List;
import java.util.stream.Collectors;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/**
 * Draws a reading of a piece's channels as a small plan of the room, with the front at the top. Each track's number
 * stands where it plays, and higher tracks are nearer the middle.
 */
final class SketchPainter {
    private static final double SIZE = 76;
    private static final double CENTRE = SIZE / 2;
    private static final double RADIUS = 31;
    private static final double DOT = 12;

    /** With more tracks than this, only a few are numbered. */
    private static final int MOST_NUMBERED = 16;

    private SketchPainter() {}

    static Canvas draw(List<ChannelSketch.Mark> marks) {
        Canvas canvas = blank();
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.strokeOval(CENTRE - RADIUS, CENTRE - RADIUS, 2 * RADIUS, 2 * RADIUS);
        String low = marks.stream()
                .filter(mark -> mark.kind() == SourceKind.LFE)
                .limit(2)
                .map(mark -> String.valueOf(mark.track()))
                .collect(Collectors.joining(" "));
        if (marks.stream().anyMatch(mark -> mark.kind() == SourceKind.HOA)) {
            drawLobes(pen);
        } else if (!low.isEmpty()) {
            pen.setFill(Palette.WARM);
            pen.fillText(hasRaisedTracks(marks) ? low : "LFE " + low, CENTRE, CENTRE);
        } else {
            pen.setFill(Palette.WIRE);
            pen.fillPolygon(
                    new double[] {CENTRE, CENTRE + 4, CENTRE - 4},
                    new double[] {CENTRE - 5, CENTRE + 4, CENTRE + 4},
                    3);
        }
        for (ChannelSketch.Mark mark : marks.reversed()) {
            if (mark.direction().length() > 0) {
                drawTrack(pen, mark, marks.size() <= MOST_NUMBERED || mark.track() % (marks.size() / 4 + 1) == 1);
            }
        }
        return canvas;
    }

    /** Draws a room that has not been named yet: a broken outline round a question mark. */
    static Canvas drawUnknownRoom() {
        Canvas canvas = blank();
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setLineDashes(4, 4);
        pen.strokeRect(CENTRE - RADIUS, CENTRE - RADIUS + 4, 2 * RADIUS, 2 * RADIUS - 8);
        pen.setFont(Font.font(22));
        pen.setFill(Palette.ACCENT);
        pen.fillText("?", CENTRE, CENTRE);
        return canvas;
    }

    private static Canvas blank() {
        Canvas canvas = new Canvas(SIZE, SIZE);
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setFont(Palette.SMALL);
        pen.setTextAlign(TextAlignment.CENTER);
        pen.setTextBaseline(VPos.CENTER);
        pen.setStroke(Palette.WIRE);
        return canvas;
    }

    /** Draws the figures of eight by which Ambisonics is known. */
    private static void drawLobes(GraphicsContext pen) {
        double lobe = RADIUS - 6;
        for (int side = 0; side < 4; side++) {
            Color colour = side % 2 == 0 ? Palette.ACCENT : Palette.GOOD;
            double x = CENTRE - lobe / 2 + lobe / 2 * Math.sin(side * Math.PI / 2);
            double y = CENTRE - lobe / 2 + lobe / 2 * Math.cos(side * Math.PI / 2);
            pen.setFill(Palette.faded(colour, 0.25));
            pen.setStroke(colour);
            pen.fillOval(x, y, lobe, lobe);
            pen.strokeOval(x, y, lobe, lobe);
        }
    }

    private static void drawTrack(GraphicsContext pen, ChannelSketch.Mark mark, boolean numbered) {
        Vec3 direction = mark.direction();
        double elevation = Math.abs(direction.elevation());
        // The first 30° take half of the radius, so that a ring of heights stands clear of the ring at ear level.
        double radius = RADIUS * (elevation <= 30 ? 1 - elevation / 65 : 0.54 * (90 - elevation) / 60);
        double x = CENTRE - radius * Math.sin(Math.toRadians(direction.azimuth()));
        double y = CENTRE - radius * Math.cos(Math.toRadians(direction.azimuth()));
        double size = numbered ? DOT : 3;
        pen.setFill(elevation > 10 ? Palette.GOOD : Palette.ACCENT);
        pen.fillOval(x - size / 2, y - size / 2, size, size);
        if (numbered) {
            pen.setFill(Palette.WELL);
            pen.fillText(String.valueOf(mark.track()), x, y, DOT - 1);
        }
    }

    private static boolean hasRaisedTracks(List<ChannelSketch.Mark> marks) {
        return marks.stream().anyMatch(mark -> mark.direction().z() > 0.2);
    }
}

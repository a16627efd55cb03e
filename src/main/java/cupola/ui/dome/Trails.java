package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.ui.kit.FrameState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.StrokeLineCap;

/**
 * Remembers and paints where each source has recently been. It samples positions by the piece's clock, so a pause keeps
 * the picture. A jump of the playhead, or a new scene or layout, clears the trails. Cue voices have none.
 */
final class Trails {
    private static final int POINTS = 24;
    private static final double STEP_SECONDS = 0.06;

    /** The recent positions of each source by its index, newest first. */
    private final Map<Integer, Deque<Vec3>> paths = new HashMap<>();

    private double recordedAt;
    private long plan;

    /** Adds the sources' present positions if the playhead has moved on by a step. Call it once for each frame. */
    void record(FrameState frame, List<SourceGlyph> glyphs) {
        double elapsed = frame.seconds - recordedAt;
        boolean jumped = elapsed < 0 || elapsed > 10 * STEP_SECONDS;
        if (jumped || plan != frame.readout.plan) {
            paths.clear();
            plan = frame.readout.plan;
        } else if (elapsed < STEP_SECONDS) {
            return;
        }
        recordedAt = frame.seconds;
        boolean arrived = frame.readout.seek == frame.setup.transport().seek();
        for (SourceGlyph glyph :
                glyphs.stream().filter(one -> arrived && one.source() >= 0).toList()) {
            Deque<Vec3> path = paths.computeIfAbsent(glyph.source(), _ -> new ArrayDeque<>());
            path.addFirst(glyph.place());
            if (path.size() > (glyphs.size() > 40 ? POINTS / 3 : POINTS)) {
                path.removeLast();
            }
        }
    }

    void paint(GraphicsContext pen, Viewpoint view, SourceGlyph glyph) {
        Deque<Vec3> path = paths.get(glyph.source());
        if (path == null || glyph.silenced()) {
            return;
        }
        pen.setStroke(glyph.colour());
        pen.setLineCap(StrokeLineCap.BUTT);
        Viewpoint.Spot last = glyph.spot();
        int left = path.size();
        for (Vec3 place : path) {
            Viewpoint.Spot next = view.project(place);
            double freshness = (double) left-- / path.size();
            if (!view.joins(last, next)) {
                return;
            } else if (Math.abs(next.x() - last.x()) + Math.abs(next.y() - last.y()) > 3) {
                pen.setGlobalAlpha(0.75 * freshness);
                pen.setLineWidth(0.6 + 2.2 * freshness);
                pen.strokeLine(last.x(), last.y(), next.x(), next.y());
                last = next;
            }
        }
    }
}

package cupola.ui.panel;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Frame;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Shell;
import cupola.ui.kit.Surface;
import java.util.Arrays;
import javafx.event.EventHandler;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.TextAlignment;

/** The ruler and the playhead. Click or drag to scrub. */
public final class TimelineView implements Panel {
    private static final double MARGIN = 14;
    private static final double[] STEPS = {0.01, 0.05, 0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600,
            7200};

    private final Frame frame;
    private final Surface surface = Controls.named(Controls.styled(new Surface(this::repaint), "timeline"), "timeline");

    public TimelineView(Shell shell, Frame frame) {
        this.frame = frame;
        surface.setMinHeight(40);
        surface.setCursor(Cursor.H_RESIZE);
        EventHandler<MouseEvent> scrub = mouse -> {
            surface.requestFocus();
            shell.workspace.seek((mouse.getX() - MARGIN) / pixelsPerSecond());
        };
        surface.setOnMousePressed(scrub);
        surface.setOnMouseDragged(scrub);
    }

    @Override
    public Node node() {
        return surface;
    }

    @Override
    public void paint(Frame latest) {
        repaint();
    }

    private double pixelsPerSecond() {
        return Math.max(1, surface.getWidth() - 2 * MARGIN) / Math.max(0.01, frame.setup.scene().seconds());
    }

    private void repaint() {
        GraphicsContext pen = surface.cleared();
        double scale = pixelsPerSecond();
        double height = surface.getHeight();
        double head = MARGIN + frame.seconds * scale;
        pen.setFill(Palette.WELL);
        pen.fillRoundRect(MARGIN, 18, surface.getWidth() - 2 * MARGIN, height - 23, 4, 4);
        pen.setFill(Palette.faded(Palette.ACCENT, 0.22));
        pen.fillRect(MARGIN, 18, head - MARGIN, height - 23);
        double step = Arrays.stream(STEPS).filter(one -> one * scale > 70).findFirst().orElse(14_400);
        pen.setTextAlign(TextAlignment.LEFT);
        for (int tick = 0; tick * step / 5 <= frame.setup.scene().seconds(); tick++) {
            double x = Math.rint(MARGIN + tick * step / 5 * scale);
            pen.setFill(tick % 5 == 0 ? Palette.DIM : Palette.LINE);
            pen.fillRect(x, tick % 5 == 0 ? 5 : 14, 1, tick % 5 == 0 ? 13 : 4);
            if (tick % 5 == 0 && x < surface.getWidth() - 50) {
                pen.fillText(Words.clock(tick * step / 5).replaceFirst("\\.?0{1,3}$", ""), x + 4, 8);
            }
        }
        pen.setFill(Palette.ACCENT);
        pen.fillRect(head - 1, 10, 2, height - 13);
        pen.fillPolygon(new double[] {head - 5, head + 5, head}, new double[] {10, 10, 17}, 3);
    }
}

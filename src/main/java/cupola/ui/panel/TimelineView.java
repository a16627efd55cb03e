package cupola.ui.panel;

import cupola.mix.Transport;
import cupola.scene.Scene;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.WindowContext;
import cupola.workspace.piece.WaveformOverview;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.function.DoublePredicate;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/**
 * The timeline panel, with the waveform, the loop region, the markers and the playhead. The user drags in the waveform
 * to scrub, drags in the ruler to set the loop region, and scrolls to zoom or, with Shift, to pan.
 *
 * <p>It scrolls to follow the playhead. It owns the {@link WaveformOverview}, which is built in the background and
 * replaced when the scene's audio changes.
 */
public final class TimelineView implements Panel {
    private static final double PICK_PIXELS = 6;
    private static final double CLOSEST_SECONDS = 0.5;

    private final WindowContext context;
    private final FrameState frame;
    private final ResizableCanvas stillLayer = new ResizableCanvas(this::repaintStill);
    private final ResizableCanvas playheadLayer = new ResizableCanvas(this::repaintHead);
    private final StackPane pane =
            Controls.withId(Controls.styled(new StackPane(stillLayer, playheadLayer), "timeline"), "timeline");
    private WaveformOverview overview;
    private Scene scene = Scene.EMPTY;
    private Scene original = Scene.EMPTY;

    /** Stands for the reading of the files that the waveform shows. */
    private @Nullable Object media;

    private List<Object> painted = List.of();
    /** The time at the left edge, in seconds. */
    private double from;
    /** The number of seconds that are visible. */
    private double span = 1;
    /** The fixed end, in seconds, of the loop region being dragged, or NaN if the last press was not in the ruler. */
    private double anchor = Double.NaN;

    private double lastPlayheadSeconds;

    public TimelineView(WindowContext context, FrameState frame) {
        this.context = context;
        this.frame = frame;
        overview = new WaveformOverview(scene, context.settings.folder()).start();
        pane.setMinHeight(56);
        playheadLayer.setOnMouseMoved(mouse ->
                playheadLayer.setCursor(mouse.getY() < TimelinePainter.RULER_HEIGHT ? Cursor.TEXT : Cursor.H_RESIZE));
        playheadLayer.setOnMousePressed(this::pressed);
        playheadLayer.setOnMouseDragged(this::dragged);
        playheadLayer.setOnMouseClicked(click -> {
            if (click.isStillSincePress() && !Double.isNaN(anchor)) {
                context.workspace.seek(secondsAt(click.getX()));
            }
        });
        playheadLayer.setOnScroll(this::scrolled);
    }

    /** Pans by a scroll's horizontal part, and zooms about the pointer by its vertical part. */
    void scrolled(ScrollEvent scroll) {
        from -= scroll.getDeltaX() / scale().pixelsPerSecond();
        zoom(Math.exp(scroll.getDeltaY() / 200), secondsAt(scroll.getX()));
    }

    @Override
    public Node node() {
        return pane;
    }

    /**
     * Zooms in by a factor, or out if it is below 1, while the time {@code about} stays at the same pixel. The view is
     * then kept within the piece.
     */
    public void zoom(double factor, double about) {
        double whole = scene.seconds() > 0 ? Math.max(0.01, scene.seconds()) : 1;
        double next = Math.clamp(span / factor, Math.min(whole, CLOSEST_SECONDS), whole);
        from = Math.clamp(about - (about - from) * next / span, 0, whole - next);
        span = next;
        repaintStill();
    }

    /** Returns true until the finished waveform has been painted. */
    @Override
    public boolean isBusy() {
        return !painted.contains(true);
    }

    @Override
    public void show(Setup setup) {
        if (!scene.hasSameAudio(setup.scene()) || media != setup.piece().media()) {
            boolean whole = span >= scene.seconds()
                    || !original.name().equals(setup.piece().original().name());
            media = setup.piece().media();
            scene = setup.scene();
            original = setup.piece().original();
            overview.close();
            overview = new WaveformOverview(scene, context.settings.folder()).start();
            zoom(whole ? 1e-9 : 1, from);
        }
    }

    @Override
    public void paint(FrameState latest) {
        if (frame.seconds != lastPlayheadSeconds && (frame.seconds < from || frame.seconds > from + span)) {
            from = frame.seconds - 0.1 * span;
            zoom(1, from);
        }
        lastPlayheadSeconds = frame.seconds;
        if (!painted.equals(paintInputs())) {
            repaintStill();
        }
        repaintHead();
    }

    /**
     * Returns the values that the still layer depends on. The first is {@code true} once the waveform is complete;
     * until then it changes a few times a second, so that the growing waveform is redrawn.
     */
    private List<Object> paintInputs() {
        Transport transport = frame.setup.transport();
        return List.of(
                overview.isDone() ? true : System.nanoTime() >> 28,
                transport.loop() ? 1 : 0,
                transport.loopStart(),
                transport.loopEnd(),
                frame.setup.rehearsal());
    }

    private void pressed(MouseEvent press) {
        playheadLayer.requestFocus();
        anchor = press.getY() >= TimelinePainter.RULER_HEIGHT ? Double.NaN : anchorFor(press.getX());
        if (Double.isNaN(anchor)) {
            context.workspace.seek(secondsAt(press.getX()));
        }
    }

    /**
     * Returns the end of the loop region that stays fixed for a drag that starts at {@code x} in the ruler. Grabbing
     * one end fixes the other, and anywhere else starts a new region.
     */
    private double anchorFor(double x) {
        Transport transport = context.setup().transport();
        DoublePredicate near = seconds -> transport.hasRegion() && Math.abs(scale().x(seconds) - x) < PICK_PIXELS;
        double end = Math.min(transport.loopEnd(), scene.seconds());
        if (near.test(transport.loopStart())) {
            return end;
        }
        return near.test(end) ? transport.loopStart() : secondsAt(x);
    }

    private void dragged(MouseEvent drag) {
        if (Double.isNaN(anchor)) {
            context.workspace.scrub(secondsAt(drag.getX()));
        } else if (!drag.isStillSincePress()) {
            context.workspace.changeTransport(
                    now -> now.withRegion(anchor, secondsAt(drag.getX())).withLoop(true));
        }
    }

    private double secondsAt(double x) {
        return Math.clamp(scale().seconds(x), 0, scene.seconds());
    }

    TimelinePainter scale() {
        return new TimelinePainter(from, span, stillLayer.getWidth(), stillLayer.getHeight());
    }

    private void repaintStill() {
        painted = paintInputs();
        scale().paint(stillLayer.cleared(), frame.setup, overview);
        repaintHead();
    }

    private void repaintHead() {
        scale().playhead(playheadLayer.cleared(), frame.seconds);
    }
}

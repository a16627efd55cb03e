package cupola.ui.timeline;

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
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/**
 * The timeline's ruler, with the whole piece's waveform, the loop region, the markers and the playhead. The user drags
 * in the waveform to scrub, drags in the ruler to set the loop region, and scrolls to zoom or, with Shift, to pan.
 *
 * <p>It scrolls to follow the playhead. It owns the {@link WaveformOverview}, which is built in the background and
 * replaced when the scene's audio changes.
 */
public final class TimelineView implements Panel {
    static final double HEIGHT = 46;
    private static final double PICK_PIXELS = 6;
    /** A shorter drag in the ruler is a slip of the mouse, and makes no loop. */
    private static final double LEAST_LOOP_PIXELS = 12;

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

    private boolean madeLoop;
    private boolean pressedPrimary;
    private double pressedX;
    private double lastPlayheadSeconds;

    TimelineView(WindowContext context, FrameState frame) {
        this.context = context;
        this.frame = frame;
        overview = new WaveformOverview(scene, context.settings.folder()).start();
        pane.setMinHeight(HEIGHT);
        pane.setMaxHeight(HEIGHT);
        playheadLayer.setOnMouseMoved(mouse ->
                playheadLayer.setCursor(mouse.getY() < TimelinePainter.RULER_HEIGHT ? Cursor.TEXT : Cursor.H_RESIZE));
        playheadLayer.setOnMousePressed(this::pressed);
        playheadLayer.setOnMouseDragged(this::dragged);
        playheadLayer.setOnMouseReleased(_ -> {
            if (!madeLoop && !Double.isNaN(anchor) && pressedPrimary) {
                context.workspace.seek(secondsAt(pressedX));
            }
        });
        playheadLayer.setOnScroll(this::scrolled);
        context.menus.install(playheadLayer, request -> menu(request.getX()));
    }

    /** Pans by a scroll's horizontal part, and zooms about the pointer by its vertical part. */
    void scrolled(ScrollEvent scroll) {
        pan(-scroll.getDeltaX());
        zoom(Math.exp(scroll.getDeltaY() / 200), secondsAt(scroll.getX()));
    }

    /** Moves the view on by some pixels, or back if they are negative. */
    void pan(double pixels) {
        if (pixels != 0) {
            from += pixels / scale().pixelsPerSecond();
            zoom(1, from);
        }
    }

    WaveformOverview overview() {
        return overview;
    }

    /** Returns a value that changes a few times a second while the waveforms grow, and when they are replaced. */
    Object waveformState() {
        return overview.isDone() ? overview : (Object) (System.nanoTime() >> 28);
    }

    @Override
    public Region node() {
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
        return !painted.contains(overview);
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

    /** Returns the values that the still layer depends on. */
    private List<Object> paintInputs() {
        Transport transport = frame.setup.transport();
        return List.of(
                waveformState(),
                transport.loop() ? 1 : 0,
                transport.loopStart(),
                transport.loopEnd(),
                frame.setup.rehearsal());
    }

    private void pressed(MouseEvent press) {
        playheadLayer.requestFocus();
        madeLoop = false;
        pressedPrimary = press.getButton() == MouseButton.PRIMARY;
        pressedX = press.getX();
        anchor = press.getY() >= TimelinePainter.RULER_HEIGHT ? Double.NaN : anchorFor(press.getX());
        if (Double.isNaN(anchor) && pressedPrimary) {
            context.workspace.seek(secondsAt(press.getX()));
        }
    }

    /** Returns the context menu of the marker whose line or name is at a pixel, or else of that moment. */
    private List<MenuItem> menu(double x) {
        return context.setup().rehearsal().markers().reversed().stream()
                .filter(marker -> x > scale().x(marker.seconds()) - PICK_PIXELS
                        && x < scale().x(marker.seconds()) + TimelinePainter.flagWidth(marker.name()))
                .findFirst()
                .map(context.menus::marker)
                .orElseGet(() -> context.menus.time(secondsAt(x)));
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
        double seconds = secondsAt(drag.getX());
        if (!pressedPrimary) {
            return;
        } else if (Double.isNaN(anchor)) {
            context.workspace.scrub(seconds);
        } else if (Math.abs(seconds - anchor) * scale().pixelsPerSecond() >= LEAST_LOOP_PIXELS
                && !drag.isStillSincePress()) {
            madeLoop = true;
            context.workspace.changeTransport(
                    now -> now.withRegion(anchor, seconds).withLoop(true));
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

package cupola.ui.timeline;

import cupola.edit.Coordinate;
import cupola.edit.KeyframeEdits;
import cupola.edit.SourceEdits;
import cupola.edit.Span;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.WindowContext;
import cupola.workspace.UndoHistory;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.Setup;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.MenuItem;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/**
 * The editor under the timeline that shows the selected source's audio and keyframes, on the timeline's scale. It is
 * visible only while the path editor is open.
 *
 * <p>The user drags the audio to slide it, drags a keyframe to move it, drags across a lane to select a time range, and
 * double-clicks to add a keyframe. {@link LanePainter} does the drawing.
 */
public final class LaneView implements Panel {
    private static final double PICK_PIXELS = 7;
    private final WindowContext context;
    private final EditorState editor;
    private final FrameState frame;
    private final TimelineView timeline;
    private final ResizableCanvas stillLayer = new ResizableCanvas(this::repaint);
    private final ResizableCanvas playheadLayer = new ResizableCanvas(() -> {});
    private final StackPane pane = Controls.withId(new StackPane(stillLayer, playheadLayer), "lanes");
    /** The coordinate that is edited in the position lane, which the user picks by clicking its label. */
    private Coordinate position = Coordinate.AZIMUTH;

    private List<Object> painted = List.of();
    private Consumer<MouseEvent> dragged = _ -> {};
    private Runnable released = () -> {};
    /** The seconds by which the audio has been dragged so far. The scene changes only when it is released. */
    private double slideSeconds;

    LaneView(WindowContext context, FrameState frame, TimelineView timeline) {
        this.context = context;
        this.frame = frame;
        this.timeline = timeline;
        editor = context.editor;
        playheadLayer.setFocusTraversable(true);
        playheadLayer.setAccessibleText("The selected source's keyframes. The square brackets go from key to key.");
        playheadLayer.setOnMousePressed(this::pressed);
        playheadLayer.setOnMouseDragged(drag -> {
            if (!drag.isStillSincePress()) {
                dragged.accept(drag);
            }
        });
        playheadLayer.setOnMouseReleased(_ -> released.run());
        playheadLayer.setOnScroll(timeline::scrolled);
        context.menus.install(playheadLayer, this::menu);
    }

    @Override
    public Region node() {
        return pane;
    }

    /** Returns the screen coordinates at which a coordinate's value at some time is drawn. */
    public Point2D onScreen(Coordinate coordinate, double seconds, double value) {
        return playheadLayer.localToScreen(
                timeline.scale().x(seconds), painter().y(coordinate, value));
    }

    @Override
    public void paint(FrameState latest) {
        if (editor.editsPaths) {
            if (!painted.equals(paintInputs())) {
                repaint();
            }
            GraphicsContext pen = playheadLayer.cleared();
            pen.setFill(Palette.ACCENT);
            pen.fillRect(timeline.scale().x(frame.seconds) - 0.5, 0, 1, playheadLayer.getHeight());
        }
    }

    /** Returns the values that the still layer depends on, so that it is repainted only when one changes. */
    private List<Object> paintInputs() {
        return List.of(
                painter(),
                Optional.ofNullable(editor.source()),
                Optional.ofNullable(editor.span),
                editor.lane,
                slideSeconds);
    }

    private LanePainter painter() {
        return new LanePainter(timeline.scale(), stillLayer.getHeight(), position);
    }

    private void repaint() {
        painted = paintInputs();
        GraphicsContext pen = stillLayer.cleared();
        Setup setup = context.setup();
        if (setup.selected() < 0) {
            pen.setFill(Palette.DIM);
            pen.setFont(Palette.NORMAL);
            pen.fillText("Select a source to see its keys", stillLayer.getWidth() / 2, stillLayer.getHeight() / 2);
            return;
        }
        Source source = setup.scene().sources().get(setup.selected());
        painter().paint(pen, source, Palette.of(setup, setup.selected()), audioSpan(source, setup), editor);
    }

    /** Returns the time range that a source's audio covers, including any slide in progress. */
    private Span audioSpan(Source source, Setup setup) {
        Stem stem = source.stem();
        if (stem == null) {
            return new Span(0, 0);
        }
        double start = stem.offset() + slideSeconds;
        double length =
                stem.seconds() > 0 ? stem.seconds() : setup.piece().original().seconds();
        return new Span(start, start + length);
    }

    /** Decides from what is under the pointer what this press, and the drag that may follow, will do. */
    private void pressed(MouseEvent press) {
        playheadLayer.requestFocus();
        dragged = _ -> {};
        released = () -> {};
        Source source = editor.source();
        if (source == null || press.getButton() != MouseButton.PRIMARY) {
            return;
        }
        LanePainter painter = painter();
        Lane lane = painter.laneAt(press.getY());
        Coordinate coordinate = painter.draggableCoordinate(lane);
        double seconds = secondsAt(press);
        Stem stem = source.stem();
        Keyframe key = keyAt(source.trajectory().lane(lane), coordinate, press.getX(), press.getY());
        int label = (int)
                Math.floor((press.getX() - timeline.scale().x(timeline.scale().from()) - 6) / LanePainter.LABEL_WIDTH);
        boolean inLabelRow = lane == Lane.POSITION && press.getY() < painter.top(lane) + 14;
        boolean onPositionLabel = inLabelRow && label >= 0 && label <= Coordinate.DISTANCE.ordinal();
        if (press.getY() < LanePainter.AUDIO_HEIGHT) {
            double start = stem == null ? 0 : stem.offset();
            dragged = drag -> slideSeconds = snapped(start + secondsAt(drag) - seconds) - start;
            released = () -> {
                editor.edit(
                        "Slide Audio",
                        (scene, chosen) ->
                                SourceEdits.slide(scene, context.setup().piece().original(), chosen, slideSeconds));
                slideSeconds = 0;
            };
        } else if (key != null) {
            grab(source.trajectory().lane(lane), coordinate, key, press);
        } else if (onPositionLabel) {
            position = Coordinate.values()[label];
        } else if (press.getClickCount() == 2) {
            double time = snapped(Math.max(0, seconds));
            editor.editLane(
                    "Add Key",
                    lane,
                    keys -> KeyframeEdits.put(
                            keys, coordinate.set(keys.keyAt(time), painter.value(coordinate, press.getY()))));
            editor.selectKeys(lane, new Span(time, time));
        } else {
            editor.selectKeys(lane, null);
            dragged = drag -> editor.selectKeys(
                    lane, Span.between(snapped(Math.max(0, seconds)), snapped(Math.max(0, secondsAt(drag)))));
        }
    }

    /**
     * Prepares to drag a keyframe, and with it all the selected keyframes if it is one of them. With Shift held they
     * move in time only and keep their values.
     */
    private void grab(Trajectory keys, Coordinate coordinate, Keyframe key, MouseEvent press) {
        Lane lane = coordinate.lane();
        Span span = editor.lane == lane && editor.span != null && editor.span.has(key.time())
                ? editor.span
                : new Span(key.time(), key.time());
        editor.selectKeys(lane, span);
        List<Integer> source = List.of(context.setup().selected());
        UndoHistory.Gesture gesture = context.workspace.history().begin("Move Keys", false);
        released = gesture::commit;
        dragged = drag -> {
            double shift = KeyframeEdits.freeShift(
                    keys, span, snapped(key.time() + secondsAt(drag) - secondsAt(press)) - key.time());
            double rise = drag.isShiftDown()
                    ? 0
                    : (press.getY() - drag.getY()) / painter().pixelsPerUnit(coordinate);
            gesture.update(scene -> SourceEdits.changeLane(
                    scene,
                    source,
                    lane,
                    old -> KeyframeEdits.change(
                            old, span, one -> (rise == 0 ? one : coordinate.set(one, coordinate.of(one) + rise))
                                    .at(one.time() + shift))));
            List<Keyframe> moved = KeyframeEdits.within(keys, span);
            editor.selectKeys(
                    lane,
                    new Span(moved.getFirst().time() + shift, moved.getLast().time() + shift));
        };
    }

    /** Returns the keyframe that is drawn nearest to the pointer, or null if none is close enough to grab. */
    private @Nullable Keyframe keyAt(Trajectory keys, Coordinate coordinate, double x, double y) {
        LanePainter painter = painter();
        TimelinePainter scale = painter.scale();
        ToDoubleFunction<Keyframe> apart =
                key -> Math.hypot(scale.x(key.time()) - x, painter.y(coordinate, coordinate.of(key)) - y);
        return KeyframeEdits.within(keys, new Span(scale.seconds(x - PICK_PIXELS), scale.seconds(x + PICK_PIXELS)))
                .stream()
                .filter(key -> apart.applyAsDouble(key) < PICK_PIXELS)
                .min(Comparator.comparingDouble(apart))
                .orElse(null);
    }

    private List<MenuItem> menu(ContextMenuEvent request) {
        Source source = editor.source();
        if (request.isKeyboardTrigger()) {
            return editor.selectedKeys().isEmpty()
                    ? List.of()
                    : context.menus.key(editor.lane, editor.selectedKeys().getFirst());
        }
        Lane lane = painter().laneAt(request.getY());
        Keyframe key = source == null
                ? null
                : keyAt(
                        source.trajectory().lane(lane),
                        painter().draggableCoordinate(lane),
                        request.getX(),
                        request.getY());
        return key == null
                ? context.menus.time(Math.max(0, timeline.scale().seconds(request.getX())))
                : context.menus.key(lane, key);
    }

    private double secondsAt(MouseEvent mouse) {
        return timeline.scale().seconds(mouse.getX());
    }

    /** Returns the time of a nearby marker or of the start of the piece if snapping is on, or else the time itself. */
    private double snapped(double seconds) {
        return Stream.concat(
                        Stream.of(0.0),
                        context.setup().rehearsal().markers().stream().map(Rehearsal.Marker::seconds))
                .filter(mark -> editor.snaps
                        && Math.abs(mark - seconds) * timeline.scale().pixelsPerSecond() < PICK_PIXELS)
                .min(Comparator.comparingDouble(mark -> Math.abs(mark - seconds)))
                .orElse(seconds);
    }
}

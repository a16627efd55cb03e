package cupola.ui.panel;

import cupola.edit.Coordinate;
import cupola.edit.Keys;
import cupola.edit.Sources;
import cupola.edit.Span;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Frame;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Shell;
import cupola.ui.kit.Surface;
import cupola.ui.kit.Workbench;
import cupola.workspace.History;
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
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/**
 * The selected source's audio and keyframes, on the timeline's scale. Drag the audio to slide it, a key to move it,
 * and across a lane to choose a stretch; double-click to add a key.
 */
public final class LaneView implements Panel {
    private static final double GRIP = 7;
    private final Shell shell;
    private final Workbench bench;
    private final Frame frame;
    private final TimelineView timeline;
    private final Surface still = new Surface(this::repaint);
    private final Surface moving = new Surface(() -> {});
    private final StackPane pane = Controls.named(new StackPane(still, moving), "lanes");
    private Coordinate position = Coordinate.AZIMUTH;
    private List<Object> painted = List.of();
    private Consumer<MouseEvent> dragged = _ -> {};
    private Runnable released = () -> {};
    /** Seconds by which the audio is being dragged. */
    private double slid;

    public LaneView(Shell shell, Frame frame, TimelineView timeline) {
        this.shell = shell;
        this.frame = frame;
        this.timeline = timeline;
        bench = shell.bench;
        moving.setFocusTraversable(true);
        moving.setAccessibleText("The selected source's keyframes. The square brackets go from key to key.");
        moving.setOnMousePressed(this::pressed);
        moving.setOnMouseDragged(drag -> {
            if (!drag.isStillSincePress()) {
                dragged.accept(drag);
            }
        });
        moving.setOnMouseReleased(_ -> released.run());
        moving.setOnScroll(timeline::scrolled);
    }

    @Override
    public Region node() {
        return pane;
    }

    /** Where a value is drawn, on the screen. */
    public Point2D onScreen(Coordinate coordinate, double seconds, double value) {
        return moving.localToScreen(timeline.scale().x(seconds), painter().y(coordinate, value));
    }

    @Override
    public void paint(Frame latest) {
        Controls.reveal(pane, bench.editsPaths);
        if (bench.editsPaths) {
            if (!painted.equals(subject())) {
                repaint();
            }
            GraphicsContext pen = moving.cleared();
            pen.setFill(Palette.ACCENT);
            pen.fillRect(timeline.scale().x(frame.seconds) - 0.5, 0, 1, moving.getHeight());
        }
    }

    private List<Object> subject() {
        return List.of(
                painter(), Optional.ofNullable(bench.source()), Optional.ofNullable(bench.span), bench.lane, slid);
    }

    private LanePainter painter() {
        return new LanePainter(timeline.scale(), still.getHeight(), position);
    }

    private void repaint() {
        painted = subject();
        GraphicsContext pen = still.cleared();
        Setup setup = shell.setup();
        if (setup.selected() < 0) {
            pen.setFill(Palette.DIM);
            pen.setFont(Palette.NORMAL);
            pen.fillText("Select a source to see its keys", still.getWidth() / 2, still.getHeight() / 2);
            return;
        }
        Source source = setup.scene().sources().get(setup.selected());
        Stem stem = source.stem();
        Span audio = stem == null
                ? new Span(0, 0)
                : new Span(
                        stem.offset() + slid,
                        stem.offset()
                                + slid
                                + (stem.seconds() > 0
                                        ? stem.seconds()
                                        : setup.piece().original().seconds()));
        painter().paint(pen, source, Palette.of(setup, setup.selected()), audio, bench);
    }

    private void pressed(MouseEvent press) {
        moving.requestFocus();
        dragged = _ -> {};
        released = () -> {};
        Source source = bench.source();
        if (source == null) {
            return;
        }
        LanePainter painter = painter();
        Lane lane = painter.laneAt(press.getY());
        Coordinate coordinate = painter.of(lane);
        double seconds = secondsAt(press);
        Stem stem = source.stem();
        Keyframe key = keyAt(source.trajectory().lane(lane), coordinate, press);
        int label = (int)
                Math.floor((press.getX() - timeline.scale().x(timeline.scale().from()) - 6) / LanePainter.LABEL_WIDTH);
        if (press.getY() < LanePainter.AUDIO) {
            double start = stem == null ? 0 : stem.offset();
            dragged = drag -> slid = snapped(start + secondsAt(drag) - seconds) - start;
            released = () -> {
                bench.edit(
                        "Slide Audio",
                        (scene, chosen) ->
                                Sources.slide(scene, shell.setup().piece().original(), chosen, slid));
                slid = 0;
            };
        } else if (key != null) {
            grab(source.trajectory().lane(lane), coordinate, key, press);
        } else if (lane == Lane.POSITION
                && press.getY() < painter.top(lane) + 14
                && label >= 0
                && label <= Coordinate.DISTANCE.ordinal()) {
            position = Coordinate.values()[label];
        } else if (press.getClickCount() == 2) {
            double time = snapped(Math.max(0, seconds));
            bench.editLane(
                    "Add Key",
                    lane,
                    keys -> Keys.put(keys, coordinate.set(keys.keyAt(time), painter.value(coordinate, press.getY()))));
            bench.choose(lane, new Span(time, time));
        } else {
            bench.choose(lane, null);
            dragged = drag -> bench.choose(
                    lane, Span.between(snapped(Math.max(0, seconds)), snapped(Math.max(0, secondsAt(drag)))));
        }
    }

    /** The chosen keys go with it. With Shift, their values stay. */
    private void grab(Trajectory keys, Coordinate coordinate, Keyframe key, MouseEvent press) {
        Lane lane = coordinate.lane();
        Span span = bench.lane == lane && bench.span != null && bench.span.has(key.time())
                ? bench.span
                : new Span(key.time(), key.time());
        bench.choose(lane, span);
        List<Integer> source = List.of(shell.setup().selected());
        History.Gesture gesture = shell.workspace.history().begin("Move Keys", false);
        released = gesture::keep;
        dragged = drag -> {
            double shift =
                    Keys.freeShift(keys, span, snapped(key.time() + secondsAt(drag) - secondsAt(press)) - key.time());
            double rise = drag.isShiftDown()
                    ? 0
                    : (press.getY() - drag.getY()) / painter().pixelsPerUnit(coordinate);
            gesture.show(scene -> Sources.changeLane(
                    scene,
                    source,
                    lane,
                    old -> Keys.change(
                            old,
                            span,
                            one -> (rise == 0 ? one : coordinate.set(one, coordinate.of(one) + rise))
                                    .at(one.time() + shift))));
            List<Keyframe> moved = Keys.within(keys, span);
            bench.choose(
                    lane,
                    new Span(moved.getFirst().time() + shift, moved.getLast().time() + shift));
        };
    }

    private @Nullable Keyframe keyAt(Trajectory keys, Coordinate coordinate, MouseEvent mouse) {
        LanePainter painter = painter();
        TimelinePainter scale = painter.scale();
        ToDoubleFunction<Keyframe> apart = key -> Math.hypot(
                scale.x(key.time()) - mouse.getX(), painter.y(coordinate, coordinate.of(key)) - mouse.getY());
        return Keys.within(keys, new Span(scale.seconds(mouse.getX() - GRIP), scale.seconds(mouse.getX() + GRIP)))
                .stream()
                .filter(key -> apart.applyAsDouble(key) < GRIP)
                .min(Comparator.comparingDouble(apart))
                .orElse(null);
    }

    private double secondsAt(MouseEvent mouse) {
        return timeline.scale().seconds(mouse.getX());
    }

    /** To a marker or the start, if one is near. */
    private double snapped(double seconds) {
        return Stream.concat(
                        Stream.of(0.0),
                        shell.setup().rehearsal().markers().stream().map(Rehearsal.Marker::seconds))
                .filter(mark -> bench.snaps
                        && Math.abs(mark - seconds) * timeline.scale().pixelsPerSecond() < GRIP)
                .min(Comparator.comparingDouble(mark -> Math.abs(mark - seconds)))
                .orElse(seconds);
    }
}

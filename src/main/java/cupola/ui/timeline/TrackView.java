package cupola.ui.timeline;

import cupola.edit.KeyframeEdits;
import cupola.edit.Span;
import cupola.mix.Mix;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Trajectory;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Orientation;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/**
 * The timeline's tracks: a row for each listed source, under the headings of their groups, which can be folded. Only
 * the rows in view are painted, and only when something about them has changed.
 *
 * <p>A click selects a row, and a double click also moves the playhead. The wheel scrolls, and with Ctrl it zooms.
 */
public final class TrackView implements Panel {
    private static final double KEY_PIXELS = 5;

    private final WindowContext context;
    private final FrameState frame;
    private final TimelineView timeline;
    private final ResizableCanvas stillLayer = new ResizableCanvas(this::repaint);
    private final ResizableCanvas movingLayer = new ResizableCanvas(() -> {});
    private final ScrollBar scroll = new ScrollBar();
    private final StackPane pane = Controls.withId(new StackPane(stillLayer, movingLayer, scroll), "tracks");
    /** The names of the groups that are folded. */
    private final Set<String> folded = new HashSet<>();

    private List<TrackRow> rows = List.of();
    /** The set-up that the rows were made from. */
    private Setup setup;

    private List<Object> rowInputs = List.of();
    private List<Object> painted = List.of();
    private int followed = -1;

    TrackView(WindowContext context, FrameState frame, TimelineView timeline) {
        this.context = context;
        this.frame = frame;
        this.timeline = timeline;
        setup = frame.setup;
        pane.setMinSize(0, 0);
        pane.setPrefHeight(0);
        scroll.setOrientation(Orientation.VERTICAL);
        scroll.setUnitIncrement(TrackPainter.HEIGHT);
        StackPane.setAlignment(scroll, Pos.CENTER_RIGHT);
        movingLayer.setFocusTraversable(true);
        movingLayer.setAccessibleText("The tracks. Up and down select a source, and Enter folds its group.");
        movingLayer.setOnMousePressed(this::pressed);
        movingLayer.setOnKeyPressed(this::keyPressed);
        pane.setOnScroll(this::scrolled);
        context.menus.install(movingLayer, this::menu);
    }

    @Override
    public Region node() {
        return pane;
    }

    /** Returns the screen coordinates of a source's row at a time, or null if that row is out of view. */
    public @Nullable Point2D onScreen(int source, double seconds) {
        double y = top(rowOf(source)) + TrackPainter.HEIGHT / 2;
        return rowOf(source) < 0 || y < 0 || y > pane.getHeight() ? null : pane.localToScreen(x(seconds), y);
    }

    @Override
    public void paint(FrameState latest) {
        if (!Controls.isShowing(pane) || pane.getHeight() < 1) {
            return;
        }
        List<Object> now = List.of(context.finder.listed(), frame.setup.mix(), Set.copyOf(folded));
        setup = frame.setup;
        if (!now.equals(rowInputs)) {
            rowInputs = now;
            rows = TrackRow.of(context.finder.listed(), setup.mix(), folded);
        }
        Controls.fit(scroll, rows.size() * TrackPainter.HEIGHT, pane.getHeight());
        if (followed != setup.selected()) {
            followed = setup.selected();
            reveal(rowOf(followed));
        }
        if (!painted.equals(paintInputs())) {
            repaint();
        }
        paintMoving();
    }

    private void reveal(int row) {
        if (row >= 0 && (top(row) < 0 || top(row + 1) > pane.getHeight())) {
            double middle = (row + 0.5) * TrackPainter.HEIGHT - pane.getHeight() / 2;
            scroll.setValue(Math.clamp(middle, 0, scroll.getMax()));
        }
    }

    private List<Object> paintInputs() {
        // A scene is compared by identity, since comparing its paths would take long.
        return List.of(
                rowInputs,
                System.identityHashCode(setup.scene()),
                timeline.scale(),
                timeline.waveformState(),
                scroll.getValue(),
                context.selection());
    }

    private void repaint() {
        painted = paintInputs();
        TrackPainter painter = new TrackPainter(stillLayer.cleared(), timeline.scale(), setup, timeline.overview());
        Set<Integer> selection = Set.copyOf(context.selection());
        visibleRows().forEach(row -> painter.paint(rows.get(row), top(row), selection));
    }

    /** Paints each row's level under its name, and the playhead. */
    private void paintMoving() {
        GraphicsContext pen = movingLayer.cleared();
        visibleRows().forEach(index -> {
            TrackRow row = rows.get(index);
            float level = row.isHeading()
                    ? frame.groupLevels[row.group()]
                    : frame.sourceLevels[row.sources().getFirst()];
            pen.setFill(Palette.ofLevel(level));
            pen.fillRect(22, top(index + 1) - 4, (TrackPainter.SOLO_X - 28) * FrameState.meterFraction(level), 2);
        });
        if (frame.seconds >= timeline.scale().from()) {
            pen.setFill(Palette.ACCENT);
            pen.fillRect(x(frame.seconds) - 0.5, 0, 1, pane.getHeight());
        }
    }

    private IntStream visibleRows() {
        return IntStream.range(rowAt(0), Math.min(rows.size(), rowAt(pane.getHeight()) + 1));
    }

    private int rowAt(double y) {
        return (int) Math.max(0, (y + Math.rint(scroll.getValue())) / TrackPainter.HEIGHT);
    }

    private int rowOf(int source) {
        return IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).shows(source))
                .findFirst()
                .orElse(-1);
    }

    private double top(int row) {
        return row * TrackPainter.HEIGHT - Math.rint(scroll.getValue());
    }

    private double x(double seconds) {
        return TimelineArea.NAMES_WIDTH + timeline.scale().x(seconds);
    }

    private double secondsAt(double x) {
        return timeline.scale().seconds(x - TimelineArea.NAMES_WIDTH);
    }

    private void scrolled(ScrollEvent wheel) {
        if (wheel.isShortcutDown()) {
            timeline.zoom(Math.exp(wheel.getDeltaY() / 200), secondsAt(wheel.getX()));
        } else {
            timeline.pan(-wheel.getDeltaX());
            scroll.setValue(Math.clamp(scroll.getValue() - wheel.getDeltaY(), 0, scroll.getMax()));
        }
        wheel.consume();
    }

    private void pressed(MouseEvent press) {
        movingLayer.requestFocus();
        int index = rowAt(press.getY());
        // The rows may be a frame behind an edit that has removed their sources or groups.
        if (index >= rows.size() || press.getButton() != MouseButton.PRIMARY || isStale()) {
            return;
        }
        TrackRow row = rows.get(index);
        double x = press.getX();
        if (x >= TrackPainter.SOLO_X && x < TimelineArea.NAMES_WIDTH) {
            toggle(row, x < TrackPainter.MUTE_X - 1);
        } else if (row.isHeading() && x < TrackPainter.FOLD_WIDTH) {
            fold(row);
        } else {
            select(index, press);
            Keyframe key = keyAt(row, x);
            if (key != null) {
                context.editor.selectKeys(Lane.POSITION, new Span(key.time(), key.time()));
            }
            if (press.getClickCount() == 2 && x > TimelineArea.NAMES_WIDTH) {
                context.workspace.seek(key == null ? secondsAt(x) : key.time());
            }
        }
    }

    private boolean isStale() {
        Setup now = context.setup();
        return now.scene().sources().size() != setup.scene().sources().size()
                || now.mix().groups().size() != setup.mix().groups().size();
    }

    /**
     * Selects a row. With Ctrl it is added to the selection or taken from it, and with Shift all up to it are added.
     */
    private void select(int index, MouseEvent press) {
        Set<Integer> chosen =
                new LinkedHashSet<>(press.isShiftDown() || press.isShortcutDown() ? context.selection() : List.of());
        int from = press.isShiftDown() && rowOf(followed) >= 0 ? rowOf(followed) : index;
        rows.subList(Math.min(from, index), Math.max(from, index) + 1).stream()
                .filter(row -> from != index && (row.folded() || !row.isHeading()))
                .forEach(row -> chosen.addAll(row.sources()));
        List<Integer> own = rows.get(index).sources();
        boolean wasSelected = chosen.containsAll(own);
        own.forEach(chosen::remove);
        if (!wasSelected || press.isShiftDown()) {
            chosen.addAll(own);
        }
        context.select(List.copyOf(chosen));
        followed = context.setup().selected();
    }

    private void toggle(TrackRow row, boolean solo) {
        Mix mix = context.setup().mix();
        boolean on = !(solo ? row.isSoloed(mix) : row.isMuted(mix));
        if (row.isHeading()) {
            context.workspace.changeMix(now -> solo
                    ? now.beforeSolo(on).withGroup(row.group(), group -> group.withSolo(on))
                    : now.withGroup(row.group(), group -> group.withMuted(on)));
        } else if (solo) {
            context.solo(row.sources().getFirst(), on);
        } else {
            context.changeStrips(row.sources().getFirst(), strip -> strip.withMuted(on));
        }
    }

    private void fold(TrackRow row) {
        String name = setup.mix().groups().get(row.group()).name();
        if (!folded.remove(name)) {
            folded.add(name);
        }
    }

    private void keyPressed(KeyEvent key) {
        int row = rowOf(context.setup().selected());
        if (key.getCode() == KeyCode.ENTER && row >= 0 && rows.get(row).group() >= 0) {
            fold(rows.get(row));
        } else if (key.getCode() == KeyCode.UP || key.getCode() == KeyCode.DOWN) {
            int step = key.getCode() == KeyCode.UP ? -1 : 1;
            IntStream.iterate(row + step, next -> next >= 0 && next < rows.size() && !isStale(), next -> next + step)
                    .mapToObj(rows::get)
                    .filter(next -> next.folded() || !next.isHeading())
                    .findFirst()
                    .ifPresent(next -> context.select(next.sources()));
        } else {
            return;
        }
        key.consume();
    }

    /** Returns the key of a source's path that is drawn at a pixel of its row, or null. */
    private @Nullable Keyframe keyAt(TrackRow row, double x) {
        Trajectory keys = setup.scene()
                .sources()
                .get(row.sources().getFirst())
                .trajectory()
                .lane(Lane.POSITION);
        if (row.isHeading() || keys.size() < 2 || x < TimelineArea.NAMES_WIDTH) {
            return null;
        }
        return KeyframeEdits.within(keys, new Span(secondsAt(x - KEY_PIXELS), secondsAt(x + KEY_PIXELS))).stream()
                .min(Comparator.comparingDouble(key -> Math.abs(x(key.time()) - x)))
                .orElse(null);
    }

    private List<MenuItem> menu(ContextMenuEvent request) {
        int index = request.isKeyboardTrigger() ? rowOf(context.setup().selected()) : rowAt(request.getY());
        if (index < 0 || index >= rows.size() || isStale()) {
            return List.of();
        }
        TrackRow row = rows.get(index);
        Keyframe key = request.isKeyboardTrigger() ? null : keyAt(row, request.getX());
        if (row.isHeading() || key != null) {
            context.select(row.sources());
            followed = context.setup().selected();
        }
        return key == null ? context.menus.source(row.sources().getFirst()) : context.menus.key(Lane.POSITION, key);
    }
}

package cupola.ui.sources;

import cupola.mix.ChannelStrip;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.geometry.Orientation;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;

/**
 * The listed sources as a compact grid of meters, each with its track number. The cells shrink until 128 are in view at
 * once, and more than that scroll. A click selects a source, and so do the arrows.
 */
final class SourceGrid {
    private static final int AT_ONCE = 128;
    private static final double SMALLEST = 19;
    private static final double LARGEST = 40;
    private static final double MARGIN = 8;
    private static final Color QUIET = Color.web("#1d2430");

    private final WindowContext context;
    private final ResizableCanvas levels = new ResizableCanvas(() -> {});
    private final ResizableCanvas numbers = new ResizableCanvas(() -> this.painted = List.of());
    private final ScrollBar scroll = new ScrollBar();
    private final StackPane pane = Controls.withId(new StackPane(levels, numbers, scroll), "source-grid");
    private final Tooltip name = new Tooltip();

    private List<Integer> listed = List.of();
    private List<Object> painted = List.of();
    private int columns = 1;
    private double cellWidth = LARGEST;
    private double cellHeight = LARGEST;
    private int followed = -1;

    SourceGrid(WindowContext context) {
        this.context = context;
        pane.setMinHeight(0);
        scroll.setOrientation(Orientation.VERTICAL);
        StackPane.setAlignment(scroll, Pos.CENTER_RIGHT);
        pane.setOnScroll(
                wheel -> scroll.setValue(Math.clamp(scroll.getValue() - wheel.getDeltaY(), 0, scroll.getMax())));
        numbers.setFocusTraversable(true);
        numbers.setAccessibleText("The sources' meters. The arrows select a source.");
        numbers.getProperties().put(Controls.USES_ARROWS, true);
        numbers.setOnMousePressed(this::pressed);
        numbers.setOnKeyPressed(this::keyPressed);
        numbers.setOnMouseMoved(move -> {
            int source = sourceAt(move.getX(), move.getY());
            name.setText(
                    source < 0
                            ? "Click a meter to select its source"
                            : Words.line(context.setup()
                                    .scene()
                                    .sources()
                                    .get(source)
                                    .title()));
        });
        Tooltip.install(numbers, name);
        context.menus.install(
                numbers,
                request -> context.menus.source(
                        request.isKeyboardTrigger()
                                ? context.setup().selected()
                                : sourceAt(request.getX(), request.getY())));
    }

    Region node() {
        return pane;
    }

    /** Returns the screen coordinates of a source's meter, or null if that is out of view. */
    @Nullable
    Point2D onScreen(int source) {
        int cell = listed.indexOf(source);
        return cell < 0 || !isInView(cell)
                ? null
                : pane.localToScreen(x(cell) + cellWidth / 2, y(cell) + cellHeight / 2);
    }

    void paint(FrameState frame) {
        listed = context.finder.listed();
        arrange(Math.min(AT_ONCE, frame.setup.scene().sources().size()));
        int selected = listed.indexOf(frame.setup.selected());
        if (followed != frame.setup.selected() && selected >= 0 && !isInView(selected)) {
            scroll.setValue(Math.clamp(scroll.getValue() + y(selected) - pane.getHeight() / 2, 0, scroll.getMax()));
        }
        followed = frame.setup.selected();
        List<Object> now =
                List.of(listed, frame.setup.mix(), context.selection(), scroll.getValue(), cellWidth, cellHeight);
        if (!now.equals(painted)) {
            painted = now;
            paintNumbers(frame.setup);
        }
        GraphicsContext pen = levels.cleared();
        cellsInView().forEach(cell -> {
            float level = frame.sourceLevels[listed.get(cell)];
            double filled = Math.ceil((cellHeight - 2) * FrameState.meterFraction(level));
            pen.setFill(QUIET);
            pen.fillRect(x(cell), y(cell), cellWidth - 2, cellHeight - 2 - filled);
            // It is darkened so that the number stays legible on it.
            pen.setFill(Palette.ofLevel(level).darker());
            pen.fillRect(x(cell), y(cell) + cellHeight - 2 - filled, cellWidth - 2, filled);
        });
    }

    /** Chooses the largest cells with which some number of them fit. */
    private void arrange(int wanted) {
        double width = Math.max(SMALLEST, pane.getWidth() - 2 * MARGIN - 4);
        columns = (int) Math.max(1, width / LARGEST);
        while (width / (columns + 1) >= SMALLEST
                && Math.ceilDiv(wanted, columns) * 0.9 * width / columns > pane.getHeight()) {
            columns++;
        }
        cellWidth = Math.floor(width / columns);
        cellHeight = Math.floor(
                Math.clamp(pane.getHeight() / Math.max(1, Math.ceilDiv(wanted, columns)), 13, 1.2 * cellWidth));
        Controls.fit(scroll, Math.ceilDiv(listed.size(), columns) * cellHeight, pane.getHeight());
    }

    /** Paints each number, or the letter of a solo or a mute in its place, and frames the selection. */
    private void paintNumbers(Setup setup) {
        GraphicsContext pen = numbers.cleared();
        Set<Integer> selection = Set.copyOf(context.selection());
        cellsInView().forEach(cell -> {
            int source = listed.get(cell);
            ChannelStrip strip = setup.mix().strip(source);
            String text = String.valueOf(setup.scene().sources().get(source).track());
            pen.setFill(Palette.TEXT);
            if (strip.muted() || strip.solo()) {
                text = strip.muted() ? "M" : "S";
                pen.setFill(strip.muted() ? Palette.ALARM : Palette.WARM);
            }
            pen.fillText(text, x(cell) + cellWidth / 2 - 1, y(cell) + cellHeight / 2 - 1, cellWidth - 3);
            if (selection.contains(source)) {
                pen.setStroke(Palette.ACCENT);
                pen.setLineWidth(2);
                pen.strokeRect(x(cell), y(cell), cellWidth - 2, cellHeight - 2);
            }
        });
    }

    private IntStream cellsInView() {
        int first = columns * (int) (scroll.getValue() / cellHeight);
        return IntStream.range(
                first, Math.min(listed.size(), first + columns * (int) (pane.getHeight() / cellHeight + 2)));
    }

    private boolean isInView(int cell) {
        return y(cell) >= 0 && y(cell) + cellHeight <= pane.getHeight() + 2;
    }

    private double x(int cell) {
        return MARGIN + cell % columns * cellWidth;
    }

    private double y(int cell) {
        int row = cell / columns;
        return 1 + row * cellHeight - Math.rint(scroll.getValue());
    }

    /** Returns the source whose meter is at a pixel, or -1. */
    private int sourceAt(double x, double y) {
        int column = (int) Math.floor((x - MARGIN) / cellWidth);
        int cell = column + columns * (int) ((y + scroll.getValue()) / cellHeight);
        boolean hit = column >= 0 && column < columns && cell >= 0 && cell < listed.size();
        return hit && listed.get(cell) < context.setup().scene().sources().size() ? listed.get(cell) : -1;
    }

    private void pressed(MouseEvent press) {
        numbers.requestFocus();
        // Otherwise the tab pane would take the focus.
        press.consume();
        int source = sourceAt(press.getX(), press.getY());
        if (source >= 0 && press.getButton() == MouseButton.PRIMARY) {
            context.select(Controls.toggled(
                    context.selection(), Optional.of(source), press.isShiftDown() || press.isShortcutDown()));
        }
    }

    private void keyPressed(KeyEvent key) {
        int step =
                switch (key.getCode()) {
                    case LEFT -> -1;
                    case RIGHT -> 1;
                    case UP -> -columns;
                    case DOWN -> columns;
                    default -> 0;
                };
        if (step != 0 && !listed.isEmpty()) {
            int cell = listed.indexOf(context.setup().selected());
            context.select(List.of(listed.get(cell < 0 ? 0 : Math.clamp((long) cell + step, 0, listed.size() - 1))));
            key.consume();
        }
    }
}

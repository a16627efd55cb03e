package cupola.ui.panel;

import cupola.layout.Ring;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.WindowContext;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Room;
import cupola.workspace.setup.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;

/**
 * The row of level meters, one for each bus, grouped by speaker ring. Each meter shows RMS, peak, peak hold, a clip
 * light, the ceiling and, hanging from the top, the limiter's gain reduction, and hovering over it shows its figures. A
 * click clears the clip lights, and picks the speaker.
 */
public final class MeterBridge implements Panel {
    private static final double SCALE_WIDTH = 32;
    private static final double RING_GAP = 12;
    /** The pixels per meter below which the meters take another row, if there is room for one. */
    private static final double NARROWEST = 11;

    private static final double LEAST_ROW_HEIGHT = 64;
    /** The levels of the scale's marks, in dBFS. */
    private static final int[] MARKS = {0, -12, -24, -48};

    private final FrameState frame;
    private final EditorState editor;
    private final ResizableCanvas scales = new ResizableCanvas(this::arrange);
    private final ResizableCanvas bars = new ResizableCanvas(this::repaint);
    private final StackPane pane = Controls.withId(Controls.styled(new StackPane(scales, bars), "meters"), "meters");
    private final List<Slot> slots = new ArrayList<>();
    private Room room;
    /** The bus under the pointer, or -1. */
    private int hovered = -1;

    /** The rectangle, in pixels, of one bus's meter. */
    private record Slot(int bus, double x, double width, double top, double height) {
        /** Returns the pixel row of a level in dBFS. */
        double y(double decibels) {
            return Math.rint(top + height * (1 - FrameState.meterFraction(decibels)));
        }

        /** Returns true if the pointer is over the meter, its clip light or the space for its number. */
        boolean contains(MouseEvent mouse) {
            boolean inColumn = mouse.getX() >= x - 1 && mouse.getX() <= x + width + 1;
            boolean inRow = mouse.getY() >= top - 8 && mouse.getY() <= top + height + 14;
            return inColumn && inRow;
        }
    }

    /** Creates the meters. {@code speakerPicked} is given the bus of a meter that is clicked. */
    public MeterBridge(WindowContext context, FrameState frame, IntConsumer speakerPicked) {
        this.frame = frame;
        room = frame.setup.room();
        editor = context.editor;
        context.menus.install(bars, _ -> context.menus.speaker(hovered));
        bars.setOnMouseMoved(mouse -> hover(busAt(mouse)));
        bars.setOnMouseExited(_ -> hover(-1));
        bars.setOnMouseClicked(click -> {
            clearClips();
            if (busAt(click) >= 0 && click.getButton() == MouseButton.PRIMARY) {
                speakerPicked.accept(busAt(click));
            }
        });
    }

    @Override
    public Region node() {
        return pane;
    }

    public void clearClips() {
        Arrays.fill(frame.clipped, false);
        repaint();
    }

    @Override
    public void show(Setup setup) {
        if (setup.layout() != room.layout() || setup.room().routing() != room.routing()) {
            room = setup.room();
            hovered = -1;
            arrange();
        }
    }

    @Override
    public void paint(FrameState latest) {
        if (Controls.isShowing(pane)) {
            repaint();
        }
    }

    /** Returns the bus whose meter is under the pointer, or -1. */
    private int busAt(MouseEvent mouse) {
        return slots.stream()
                .filter(slot -> slot.contains(mouse))
                .mapToInt(Slot::bus)
                .findFirst()
                .orElse(-1);
    }

    private void hover(int bus) {
        hovered = bus;
        repaint();
    }

    /** Lays the meters out in enough rows to keep them readable, and paints their backgrounds, scales and labels. */
    private void arrange() {
        List<Ring> rings = Ring.of(room.layout());
        int count = room.layout().busCount();
        double width = Math.max(100, scales.getWidth() - SCALE_WIDTH - 10);
        double gap = Math.min(RING_GAP, 0.1 * width / rings.size());
        int rows = (int) Math.clamp(
                Math.ceil(count * NARROWEST / (width - gap * rings.size())),
                1,
                Math.max(1, Math.floor(scales.getHeight() / LEAST_ROW_HEIGHT)));
        int perRow = Math.ceilDiv(count, rows);
        double pitch = Math.min(40, (width - gap * (rings.size() - 1)) / perRow);
        double digits = IntStream.range(0, count)
                .map(bus -> room.routing().label(bus).length())
                .max()
                .orElse(1);
        int every = (int) Math.ceil((6 * digits + 2) / pitch);
        double below = every > 1 ? 23 : 15;
        double rowHeight = scales.getHeight() / rows;
        GraphicsContext pen = scales.cleared();
        slots.clear();
        double x = 0;
        for (Ring ring : rings) {
            double titledRowTop = Double.NaN;
            for (int bus : ChannelIdentification.OFF.inRing(ring.name(), room).order(room)) {
                int place = slots.size() % perRow;
                int row = slots.size() / perRow;
                x = place == 0 ? SCALE_WIDTH : x;
                Slot slot = new Slot(
                        bus,
                        Math.rint(x),
                        Math.max(1, Math.floor(pitch * 0.82)),
                        Math.rint(row * rowHeight + 22),
                        Math.rint(rowHeight - 22 - below));
                slots.add(slot);
                if (titledRowTop != slot.top) {
                    titledRowTop = slot.top;
                    label(pen, ring.name().toUpperCase(Locale.ROOT), slot.x, slot.top - 14, TextAlignment.LEFT);
                }
                paintBackground(pen, slot, place == 0);
                // The numbers of narrow meters alternate between two lines, and some are skipped if they still do not
                // fit.
                if (place % Math.ceilDiv(every, 2) == 0) {
                    boolean secondLine = every > 1 && place / Math.ceilDiv(every, 2) % 2 == 1;
                    label(
                            pen,
                            room.routing().label(bus),
                            slot.x + slot.width / 2,
                            slot.top + slot.height + (secondLine ? 17 : 7),
                            TextAlignment.CENTER);
                }
                x += pitch;
            }
            x += gap;
        }
        repaint();
    }

    private static void paintBackground(GraphicsContext pen, Slot slot, boolean withScale) {
        pen.setFill(Palette.WELL);
        pen.fillRect(slot.x, slot.top - 6, slot.width, 4);
        pen.fillRect(slot.x, slot.top, slot.width, slot.height);
        for (int mark : MARKS) {
            pen.setFill(Palette.LINE);
            pen.fillRect(slot.x, slot.y(mark), slot.width, 1);
            if (withScale && (slot.height > 60 || mark % 24 == 0) && (slot.height > 36 || mark != -48)) {
                label(pen, mark == 0 ? "0 dB" : String.valueOf(mark), slot.x - 4, slot.y(mark), TextAlignment.RIGHT);
            }
        }
    }

    private static void label(GraphicsContext pen, String text, double x, double y, TextAlignment alignment) {
        pen.setFill(Palette.DIM);
        pen.setTextAlign(alignment);
        pen.fillText(text, x, y);
    }

    private void repaint() {
        GraphicsContext pen = bars.cleared();
        ChannelIdentification test = frame.setup.identification();
        for (Slot slot : slots) {
            int bus = slot.bus;
            pen.setGlobalAlpha(0.38);
            bar(pen, slot, frame.peaks[bus]);
            pen.setGlobalAlpha(1);
            bar(pen, slot, frame.rms[bus]);
            if (frame.holds[bus] > FrameState.FLOOR) {
                pen.setFill(Palette.TEXT);
                pen.fillRect(slot.x, slot.y(frame.holds[bus]), slot.width, 1);
            }
            paintLimiter(pen, slot);
            if (frame.clipped[bus]) {
                pen.setFill(Palette.ALARM);
                pen.fillRect(slot.x, slot.top - 8, slot.width, 7);
            }
            boolean selected = editor.showsSpeakers && editor.selectedBuses.contains(bus);
            if (bus == hovered || selected || (test.running() && test.bus() == bus)) {
                pen.setStroke(Palette.TEXT);
                pen.strokeRect(slot.x - 1.5, slot.top - 8.5, slot.width + 3, slot.height + 10);
            }
        }
        if (hovered >= 0) {
            pen.setFill(Palette.PANEL);
            pen.fillRect(bars.getWidth() - 380, 1, 380, 13);
            label(
                    pen,
                    Words.format(
                            "%s, output %s: RMS %.1f, peak %.1f dBFS",
                            Words.line(room.layout().title(hovered)),
                            room.routing().label(hovered),
                            frame.rms[hovered],
                            frame.holds[hovered]),
                    bars.getWidth() - 10,
                    8,
                    TextAlignment.RIGHT);
        }
    }

    private void paintLimiter(GraphicsContext pen, Slot slot) {
        double ceiling = frame.setup.room().ceilingDb();
        if (ceiling < 0) {
            pen.setFill(Palette.ALARM);
            pen.fillRect(slot.x, slot.y(ceiling), slot.width, 1);
        }
        if (frame.peaks[slot.bus] > FrameState.FLOOR) {
            double reduction = room.layout().isSubwoofer(slot.bus) ? frame.subsReduction : frame.mainsReduction;
            pen.setFill(Palette.ACCENT);
            pen.fillRect(slot.x, slot.top, Math.ceil(slot.width / 3), slot.y(-reduction) - slot.top);
        }
    }

    /** Fills a meter up to a level, in its green, amber and red zones. */
    private static void bar(GraphicsContext pen, Slot slot, double decibels) {
        double from = FrameState.FLOOR;
        for (double to : new double[] {-12, -3, 0}) {
            if (decibels > from) {
                double top = slot.y(Math.min(decibels, to));
                pen.setFill(Palette.ofLevel(to));
                pen.fillRect(slot.x, top, slot.width, slot.y(from) - top);
            }
            from = to;
        }
    }
}

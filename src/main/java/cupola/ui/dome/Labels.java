package cupola.ui.dome;

import cupola.ui.kit.Palette;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;

/**
 * Places the dome's labels so that none covers a source or another label. It keeps a coarse grid of the pixels that are
 * taken, which is cleared for each frame. A label that finds no room is left out.
 */
final class Labels {
    private static final double CELL = 3;
    /** A letter's usual width, as a share of the font's size. */
    private static final double LETTER_WIDTH = 0.6;
    /** The sides of its owner on which a label is tried: above, below, to the right and to the left. */
    private static final int[][] SIDES = {{0, -1}, {0, 1}, {1, 0}, {-1, 0}};
    /** The pixels at the top of the picture that its buttons cover. */
    private static final double BUTTONS = 34;

    static final int ABOVE = 0;
    static final int BELOW = 1;

    private final BitSet taken = new BitSet();
    /** The words of the backdrop, which stay from frame to frame. */
    private final List<Rectangle2D> lasting = new ArrayList<>();

    private int columns;
    private int rows;

    void clear(double width, double height) {
        columns = (int) Math.ceil(width / CELL);
        rows = (int) Math.ceil(height / CELL);
        taken.clear();
        taken.set(0, columns * (int) (BUTTONS / CELL));
        lasting.forEach(this::take);
    }

    /** Keeps labels off a text that the pen draws at a point, in every frame until {@link #forgetLasting}. */
    void addLasting(GraphicsContext pen, String text, double x, double y) {
        lasting.add(box(pen, text, x, y));
    }

    void forgetLasting() {
        lasting.clear();
    }

    /** Keeps labels off a text that the pen draws at a point in this frame. */
    void keepClear(GraphicsContext pen, String text, double x, double y) {
        take(box(pen, text, x, y));
    }

    /** Keeps labels off a disc. */
    void keepClear(Viewpoint.Spot spot, double radius) {
        take(spot.x() - radius, spot.y() - radius, 2 * radius, 2 * radius);
    }

    /**
     * Draws a label beside a disc, in the pen's font, on the first side that has room. Returns that side, or -1.
     *
     * @param first the side to try first; a label that keeps its last side does not jump about
     * @param tries how many sides to try, from 1 to 4
     */
    int draw(GraphicsContext pen, String text, Color colour, Viewpoint.Spot spot, double radius, int first, int tries) {
        double height = pen.getFont().getSize();
        double width = LETTER_WIDTH * height * text.length();
        for (int i = 0; i < tries; i++) {
            int side = (first + i) % SIDES.length;
            double x = spot.x() + SIDES[side][0] * (radius + CELL + 1 + width / 2);
            double y = spot.y() + SIDES[side][1] * (radius + CELL + 1 + height / 2);
            if (isFree(x - width / 2, y - height / 2, width, height)) {
                take(x - width / 2, y - height / 2, width, height);
                pen.setFill(Palette.WELL);
                pen.fillText(text, x + 1, y + 1);
                pen.setFill(colour);
                pen.fillText(text, x, y);
                return side;
            }
        }
        return -1;
    }

    boolean isFree(double x, double y, double width, double height) {
        if (x < 0 || y < 0 || x + width > columns * CELL || y + height > rows * CELL) {
            return false;
        }
        for (int row = cell(y, rows); row <= cell(y + height, rows); row++) {
            int next = taken.nextSetBit(row * columns + cell(x, columns));
            if (next >= 0 && next <= row * columns + cell(x + width, columns)) {
                return false;
            }
        }
        return true;
    }

    private static Rectangle2D box(GraphicsContext pen, String text, double x, double y) {
        double height = pen.getFont().getSize();
        double width = LETTER_WIDTH * height * text.length();
        return new Rectangle2D(x - width / 2, y - height / 2, width, height);
    }

    private void take(Rectangle2D box) {
        if (box.intersects(0, 0, columns * CELL, rows * CELL)) {
            take(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
        }
    }

    private void take(double x, double y, double width, double height) {
        for (int row = cell(y, rows); row <= cell(y + height, rows); row++) {
            taken.set(row * columns + cell(x, columns), row * columns + cell(x + width, columns) + 1);
        }
    }

    private static int cell(double pixel, int count) {
        return Math.clamp((long) (pixel / CELL), 0, Math.max(0, count - 1));
    }
}

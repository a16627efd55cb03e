package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.pan.Panners;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.ResizableCanvas;
import cupola.ui.kit.WindowContext;
import cupola.workspace.offline.Bitmap;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;

/**
 * The panel that draws the room with its speakers and sources, in perspective, from the top or from the front. It
 * handles zooming and the keys, and leaves clicks and drags to {@link DomeMouse}.
 *
 * <p>The picture is a stack of layers that share one {@link Viewpoint}. From the back they are the {@link CoverageMap}
 * with the {@link Backdrop}, the {@link Solids}, the selected source's path, and the {@link Overlay}. The solids and
 * the overlay are painted on every frame, and the others only when they change.
 */
public final class DomeView implements Panel {

    /** The ways of looking at the room. The top and front views have no perspective. */
    public enum View {
        PERSPECTIVE("3D"),
        TOP("Top"),
        FRONT("Front");

        private final String title;

        View(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    private final WindowContext context;
    private final FrameState frame;
    private final DomeMouse mouse;
    private final ListenerMark listener;
    private final PathPainter path = new PathPainter();
    private final ResizableCanvas paths = new ResizableCanvas(this::repaintPath);
    private final Viewpoint view = new Viewpoint();
    private final ResizableCanvas backdrop = new ResizableCanvas(this::reframe);
    private final ResizableCanvas overlay = new ResizableCanvas(this::repaint);
    private final Overlay painter = new Overlay();
    private final Solids canvasSolids = new CanvasSolids(this::repaint);
    /** The solids of the perspective view, which fall back to the canvas where the system has no 3D. */
    private final Solids sceneSolids =
            Platform.isSupported(ConditionalFeature.SCENE3D) ? new SceneSolids() : canvasSolids;

    private final Map<View, ToggleButton> buttons = new EnumMap<>(View.class);
    private final StackPane pane = Controls.withId(Controls.styled(new StackPane(), "dome"), "dome");
    private final CoverageMap map;
    private final HBox bar = Controls.styled(Controls.row(), "dome-bar");
    private final List<Node> controls;
    /** Whether any source uses wave field synthesis (WFS), so that the view leaves space behind the speakers. */
    private boolean framedForWfs;

    private boolean listenerPointedAt;
    private Scenery room;
    private List<SourceGlyph> glyphs = List.of();
    /** The editor's state and the colour with which the path was last painted. */
    private List<Object> pathInputs = List.of();

    /** Creates the panel. {@code speakerPicked} is given the bus of a speaker that the user clicks. */
    public DomeView(WindowContext context, FrameState frame, IntConsumer speakerPicked) {
        this.context = context;
        this.frame = frame;
        mouse = new DomeMouse(context, view, this::reframe, speakerPicked);
        listener = new ListenerMark(context, view);
        room = new Scenery(frame.setup.room());
        map = new CoverageMap(frame.setup.layout());
        Picker<CoverageMap.Measure> measure =
                new Picker<>(List.of(CoverageMap.Measure.values()), one -> one.title, one -> map.measure = one);
        measure.display(map.measure);
        measure.setPrefWidth(146);
        StackPane.setAlignment(
                Controls.withId(
                        Controls.withTooltip(
                                measure, "Colour the dome by how well each direction is played; drag the listener"),
                        "map"),
                Pos.TOP_LEFT);
        StackPane.setMargin(Controls.styled(measure, "small"), new Insets(8));
        controls = List.of(measure, bar);
        for (View one : View.values()) {
            buttons.put(
                    one,
                    Controls.withId(
                            Controls.toggle(
                                    one.title(),
                                    "The " + one.title() + " view (Ctrl+" + (one.ordinal() + 1) + ")",
                                    _ -> setView(one)),
                            "view-" + Words.of(one)));
            bar.getChildren().add(buttons.get(one));
        }
        bar.getChildren().add(Controls.iconButton("reset", "Reset the view", () -> setView(view.view)));
        bar.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        StackPane.setAlignment(bar, Pos.TOP_RIGHT);
        pane.getChildren()
                .addAll(Stream.of(backdrop, canvasSolids.node(), sceneSolids.node(), paths, overlay, measure, bar)
                        .distinct()
                        .toList());
        pane.setMinSize(200, 160);
        overlay.setFocusTraversable(true);
        overlay.setAccessibleText("The dome. Alt and the arrows orbit; plus and minus zoom.");
        installInputHandlers();
        setView(View.PERSPECTIVE);
    }

    @Override
    public StackPane node() {
        return pane;
    }

    /** Changes the view, and resets its angle and zoom. */
    public void setView(View other) {
        view.reset(other);
        view.fitTo(room, framedForWfs);
        buttons.forEach((one, button) -> button.setSelected(one == other));
        canvasSolids.node().setVisible(false);
        sceneSolids.node().setVisible(false);
        solids().node().setVisible(true);
        reframe();
    }

    /** Saves the present picture, without its controls, as a PNG file. The file is written in the background. */
    public void savePicture(Path file) {
        SnapshotParameters parameters = new SnapshotParameters();
        parameters.setFill(Palette.WELL);
        controls.forEach(node -> node.setOpacity(0));
        Image image = pane.snapshot(parameters, null);
        controls.forEach(node -> node.setOpacity(1));
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        Bitmap picture = new Bitmap(width, height, new int[width * height]);
        image.getPixelReader()
                .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), picture.pixels(), 0, width);
        context.jobs.start("", "Saving the picture", _ -> picture.savePng(file));
    }

    /** Returns the screen coordinates at which a position in the room, in metres, is drawn. */
    public Point2D onScreen(Vec3 place) {
        Viewpoint.Spot spot = view.project(place);
        return overlay.localToScreen(spot.x(), spot.y());
    }

    @Override
    public void show(Setup setup) {
        boolean usesWfs = IntStream.range(0, setup.scene().sources().size())
                .anyMatch(i -> Panners.isWaveField(
                        setup.mix().pannerId(setup.mix().strip(i).panSettings())));
        boolean roomChanged =
                setup.layout() != room.room.layout() || setup.room().routing() != room.room.routing();
        if (roomChanged || usesWfs != framedForWfs) {
            room = new Scenery(setup.room());
            framedForWfs = usesWfs;
            map.update(setup, room);
            view.fitTo(room, framedForWfs);
            reframe();
        }
    }

    @Override
    public void paint(FrameState latest) {
        if (map.update(frame.setup, room)) {
            reframe();
        }
        List<Object> now = List.of(
                context.editor.editsPaths, context.editor.lane, Optional.ofNullable(context.editor.span), colour());
        if (path.update(frame) || !now.equals(pathInputs)) {
            pathInputs = now;
            repaintPath();
        }
        repaint();
    }

    private Solids solids() {
        return view.isPerspective() ? sceneSolids : canvasSolids;
    }

    /** Repaints every layer, after a change of the viewpoint, the size, the room or the coverage map. */
    private void reframe() {
        view.resize(backdrop.getWidth(), backdrop.getHeight());
        GraphicsContext pen = backdrop.cleared();
        map.paint(pen, view, room);
        new Backdrop(pen, view, room).paint();
        repaintPath();
        repaint();
    }

    private Color colour() {
        return Palette.of(frame.setup, frame.setup.selected());
    }

    private void repaintPath() {
        path.paint(paths.cleared(), view, colour(), context.editor);
    }

    /** Repaints the layers that change on every frame: the solids and the overlay. */
    private void repaint() {
        double[] glow = new double[room.cabinets.size()];
        double loudest = IntStream.range(0, room.room.layout().speakers().size())
                .mapToDouble(bus -> frame.rms[bus])
                .max()
                .orElse(0);
        // DBAP feeds every speaker a little, so the glow also weighs each against the loudest.
        Arrays.setAll(
                glow,
                bus -> Math.clamp((frame.rms[bus] - FrameState.FLOOR) / 36.0, 0, 1)
                        * Math.pow(10, Math.min(0, frame.rms[bus] - loudest) / 16));
        context.workspace.nodes().silentBuses().stream()
                .filter(bus -> bus < glow.length)
                .forEach(bus -> glow[bus] = Solids.LOST);
        glyphs = SourceGlyph.of(frame, view);
        solids().paint(view, room, glow, glyphs);
        GraphicsContext pen = overlay.cleared();
        listener.paint(pen, room, frame.setup.mix(), listenerPointedAt || map.measure != CoverageMap.Measure.OFF);
        painter.paint(pen, view, room, frame, glow, glyphs, context.selection());
        new FieldMarks(pen, view, frame, map).paint(glyphs);
        if (context.editor.editsLayout) {
            Overlay.paintSelectionRings(
                    pen,
                    view,
                    Stream.concat(
                                    mouse.dropPositions.stream(),
                                    room.cabinets.stream()
                                            .filter(box -> context.editor.selectedBuses.contains(box.bus()))
                                            .map(Scenery.Cabinet::centre))
                            .toList());
        }
    }

    /** Names the listener and shows a hand while the pointer is on them. */
    private void pointAt(boolean onListener) {
        if (onListener != listenerPointedAt) {
            listenerPointedAt = onListener;
            overlay.setCursor(onListener ? Cursor.HAND : null);
            repaint();
        }
    }

    private void installInputHandlers() {
        overlay.setOnMousePressed(press -> {
            overlay.requestFocus();
            boolean taken = mouse.pressed(press, room, glyphs, path.handles());
            // The listener gives way to a source or a keyframe in the same place, unless the map is shown.
            if (listener.isUnder(press) && (!taken || map.measure != CoverageMap.Measure.OFF)) {
                mouse.replaceDrag(listener.grab(press, room));
            }
        });
        overlay.setOnMouseMoved(move -> pointAt(listener.isUnder(move)));
        overlay.setOnMouseExited(_ -> pointAt(false));
        overlay.setOnMouseDragged(mouse::dragged);
        overlay.setOnMouseReleased(_ -> mouse.released());
        overlay.setOnScroll(scroll -> {
            view.zoom(Math.exp(scroll.getDeltaY() / 400));
            reframe();
        });
        overlay.setOnKeyPressed(key -> {
            switch (key.getCode()) {
                case LEFT, RIGHT -> view.orbit(key.getCode() == KeyCode.LEFT ? 10 : -10, 0);
                case UP, DOWN -> view.orbit(0, key.getCode() == KeyCode.UP ? 5 : -5);
                case PLUS, EQUALS, ADD -> view.zoom(1.15);
                case MINUS, SUBTRACT -> view.zoom(1 / 1.15);
                default -> {
                    return;
                }
            }
            key.consume();
            reframe();
        });
    }
}

package cupola.ui;

import cupola.report.Words;
import cupola.ui.author.LayoutEditor;
import cupola.ui.author.PathPanel;
import cupola.ui.dome.DomeView;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.ui.panel.Banners;
import cupola.ui.panel.ChannelQuestion;
import cupola.ui.panel.Inspector;
import cupola.ui.panel.LaneView;
import cupola.ui.panel.MeterBridge;
import cupola.ui.panel.SourceList;
import cupola.ui.panel.StatusBar;
import cupola.ui.panel.TimelineView;
import cupola.ui.panel.TransportBar;
import cupola.ui.rehearsal.CuePanel;
import cupola.ui.rehearsal.MixerPanel;
import cupola.ui.rehearsal.RecallPanel;
import cupola.ui.room.IdentifyPanel;
import cupola.ui.room.LogWindow;
import cupola.ui.room.NodesPanel;
import cupola.ui.room.RoomPanel;
import cupola.ui.room.SettingsDialog;
import cupola.ui.room.SpeakerTable;
import cupola.workspace.UndoHistory;
import cupola.workspace.setup.Setup;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.image.Image;
import javafx.scene.input.DragEvent;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;

/**
 * Creates the panels, lays them out on the stage and connects them to a running workspace. It also handles what
 * concerns the whole window: the title, dropped files and the question about unsaved changes on closing. Only the
 * JavaFX thread uses it.
 */
final class MainWindow {
    /** The width in pixels that the left pane takes for each of its tabs, in tab order. */
    private static final double[] LEFT_TAB_WIDTHS = {285, 540, 330, 550};

    final WindowContext context;
    final DomeView dome;
    final MeterBridge meters;
    final TransportBar transport;
    final TimelineView timeline;
    final LaneView lanes;
    private final PathPanel paths;
    private final LayoutEditor layout;
    private final ChannelQuestion channels;
    private final CuePanel cues;
    private final SourceList sources;
    private final SpeakerTable speakers;
    private final IdentifyPanel identify;
    private final TabPane left = new TabPane();
    private final TabPane right = new TabPane();
    private final RepaintTimer repaintTimer;
    private final SplitPane split = new SplitPane();
    private final WindowArrangement arrangement;
    private final QuitQuestion quit;
    private @Nullable LogWindow log;
    /** Whether the channel test was running at the last update. */
    private boolean testing;

    MainWindow(WindowContext context) {
        this.context = context;
        quit = new QuitQuestion(context);
        FrameState frame = new FrameState(context.workspace);
        dome = new DomeView(context, frame, this::speakerPicked);
        meters = new MeterBridge(frame, this::speakerPicked);
        sources = new SourceList(context);
        speakers = new SpeakerTable(context);
        identify = new IdentifyPanel(context);
        channels = new ChannelQuestion(context);
        Inspector inspector = new Inspector(context, channels::open);
        RoomPanel room = new RoomPanel(context);
        MixerPanel mixer = new MixerPanel(context, frame);
        RecallPanel recall = new RecallPanel(context);
        cues = new CuePanel(context, Shortcuts::isFreeForCue);
        transport = new TransportBar(context, this::chooseOutput);
        Banners banners = new Banners(context, this::chooseOutput);
        timeline = new TimelineView(context, frame);
        lanes = new LaneView(context, frame, timeline);
        paths = new PathPanel(context);
        NodesPanel nodes = new NodesPanel(context);
        layout = new LayoutEditor(context);
        StatusBar status = new StatusBar(context, () -> log().show(LogWindow.Page.WARNINGS));
        repaintTimer = new RepaintTimer(
                context,
                frame,
                List.of(
                        paths, layout, nodes, dome, meters, sources, mixer, cues, recall, speakers, identify, inspector,
                        room, transport, banners, channels, timeline, lanes, status),
                this::updateWindowState);
        right.getSelectionModel().selectedItemProperty().addListener((_, _, tab) -> {
            if (tab.getId().equals("tab-path") && context.editor.editsLayout) {
                left.getSelectionModel().selectFirst();
            }
        });
        TabPane roomTabs = Controls.styled(
                new TabPane(
                        tab("Calibration", speakers.node()), tab("Layout", layout.node()), tab("Nodes", nodes.node())),
                "inner");
        left.getTabs()
                .addAll(
                        tab("Sources", sources.node()),
                        tab("Mixer", mixer.node()),
                        tab("Cues", cues.node()),
                        tab("Speakers", roomTabs));
        right.getTabs()
                .addAll(
                        tab("Mix", inspector.node()),
                        tab("Path", paths.node()),
                        tab("Recall", recall.node()),
                        tab("Room", room.node()),
                        tab("Identify", identify.node()));
        arrangement = new WindowArrangement(context.stage, split, List.of(left, right, roomTabs));
        arrange(banners, status);
    }

    private void arrange(Banners banners, StatusBar status) {
        BorderPane middle = Controls.styled(new BorderPane(dome.node()), "stage");
        middle.setTop(identify.sign());
        middle.widthProperty().addListener((_, _, width) -> {
            middle.getChildren().remove(identify.sign());
            (width.doubleValue() < 640 ? middle.topProperty() : middle.leftProperty()).set(identify.sign());
        });
        split.getItems().addAll(left, middle, right);
        for (TabPane side : List.of(left, right)) {
            side.setMinWidth(side == left ? LEFT_TAB_WIDTHS[0] : 300);
            SplitPane.setResizableWithParent(side, false);
        }
        split.setDividerPositions(0, 1);
        split.setMinHeight(160);
        split.setPrefHeight(160);
        left.getSelectionModel()
                .selectedIndexProperty()
                .addListener((_, _, index) ->
                        split.setDividerPosition(0, LEFT_TAB_WIDTHS[index.intValue()] / split.getWidth()));
        VBox root = new VBox(
                new Menus(context, this).bar(),
                transport.node(),
                banners.node(),
                channels.node(),
                Controls.growing(split),
                timeline.node(),
                lanes.node(),
                meters.node(),
                status.node());
        lanes.node().minHeightProperty().bind(context.stage.heightProperty().multiply(0.19));
        Map<String, Double> stored = context.settings.arrangement();
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        context.stage.setScene(withInputHandlers(new javafx.scene.Scene(
                root,
                Math.min(Math.max(900, stored.getOrDefault("width", 1600.0)), screen.getWidth()),
                Math.min(Math.max(540, stored.getOrDefault("height", 960.0)), screen.getHeight() - 30),
                Palette.PANEL)));
        context.stage.setMinWidth(900);
        context.stage.setMinHeight(560);
        context.stage.setOnCloseRequest(request -> {
            request.consume();
            requestClose();
        });
        context.stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, _ -> {
            repaintTimer.close();
            context.settings.rememberArrangement(arrangement.capture());
            context.opener.rooms().keeper().close();
            context.project.close();
        });
    }

    /** Brings the panels up to date at once, and shows the stage if it is not showing yet. */
    void show() {
        repaintTimer.wake();
        repaintTimer.handle(0);
        if (!context.stage.isShowing()) {
            context.stage.getIcons().add(new Image(WindowContext.resource("icon.png")));
            context.stage.show();
            arrangement.restore(context.settings.arrangement());
        }
    }

    /** Returns the log window, which is created on first use. */
    LogWindow log() {
        if (log == null) {
            log = new LogWindow(context);
        }
        return log;
    }

    /** Opens the dialog for the output device and the OSC ports. */
    void chooseOutput() {
        new SettingsDialog(context).show();
    }

    /** Starts a new project and opens the Sources and Path tabs. */
    void newProject() {
        context.opener.newProject();
        left.getSelectionModel().selectFirst();
        right.getSelectionModel().select(1);
    }

    /**
     * Carries out the Delete key: removes the selected speakers if the layout editor is open, or else the selected
     * keyframes if the path editor is open.
     */
    void delete() {
        if (context.editor.editsLayout) {
            layout.remove();
        } else if (context.editor.editsPaths) {
            context.editor.deleteKeys();
        }
    }

    /** Opens the Sources tab and gives its filter the keyboard focus. */
    void findSource() {
        left.getSelectionModel().selectFirst();
        sources.focusFilter();
    }

    /** Closes the window, after asking the user what to do about any running work and unsaved changes. */
    void requestClose() {
        quit.request();
    }

    /**
     * Gives a scene the style sheet, the keyboard shortcuts and the handling of dropped files, and makes any input but
     * mere pointer movement wake the repaint timer. It also tells the undo history where each gesture ends.
     */
    private javafx.scene.Scene withInputHandlers(javafx.scene.Scene scene) {
        scene.getStylesheets().add(WindowContext.styleSheet());
        scene.addEventFilter(InputEvent.ANY, event -> {
            if (!(event instanceof MouseEvent mouse) || mouse.getButton() != MouseButton.NONE) {
                repaintTimer.wake();
            }
        });
        UndoHistory history = context.workspace.history();
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, _ -> history.setPointerHeld(true));
        scene.addEventFilter(MouseEvent.MOUSE_RELEASED, _ -> history.setPointerHeld(false));
        scene.addEventFilter(KeyEvent.KEY_RELEASED, _ -> history.endMoves());
        scene.addEventFilter(KeyEvent.KEY_PRESSED, new Shortcuts(context, identify));
        scene.addEventFilter(DragEvent.DRAG_OVER, drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY);
                drag.consume();
            }
        });
        scene.setOnDragEntered(drag -> Controls.setPseudoClass(
                dome.node(), "dropping", drag.getDragboard().hasFiles()));
        scene.setOnDragExited(_ -> Controls.setPseudoClass(dome.node(), "dropping", false));
        scene.addEventFilter(DragEvent.DRAG_DROPPED, drop -> {
            if (drop.getDragboard().hasFiles()) {
                List<Path> files = drop.getDragboard().getFiles().stream()
                        .map(File::toPath)
                        .toList();
                List<Node> under = Stream.iterate(
                                drop.getTarget() instanceof Node node ? node : null, Objects::nonNull, Node::getParent)
                        .toList();
                if (under.contains(cues.node())) {
                    cues.add(files);
                } else {
                    boolean pieceHasNoFile = context.setup().piece().request() == null;
                    boolean overSources =
                            Stream.of(paths, lanes, sources).map(Panel::node).anyMatch(under::contains);
                    context.opener.open(files, pieceHasNoFile || overSources);
                }
                drop.setDropCompleted(true);
                drop.consume();
            }
        });
        return scene;
    }

    /**
     * Updates what belongs to no panel: which editors are open, the title, the settings' warnings and the log window.
     * It also opens the Identify tab when the channel test starts. The repaint timer calls it even while idle.
     */
    private void updateWindowState() {
        Setup setup = context.setup();
        context.editor.editsLayout = Controls.isShowing(layout.node());
        context.editor.editsPaths = Controls.isShowing(paths.node()) && !context.editor.editsLayout;
        Path project = context.project.file();
        String name = project != null ? Words.name(project) : setup.scene().name();
        context.stage.setTitle((context.project.seemsChanged() ? "*" : "")
                + (name.isEmpty() ? "" : Words.line(name) + " – ") + "Cupola");
        Controls.setPseudoClass(dome.node(), "recording", context.editor.automation.isRecording());
        context.workspace.warn("settings", context.settings.warnings());
        if (setup.identification().running() && !testing) {
            right.getSelectionModel().selectLast();
        }
        testing = setup.identification().running();
        if (log != null) {
            log.refresh();
        }
    }

    private void speakerPicked(int bus) {
        identify.picked(bus);
        if (!testing) {
            speakers.select(bus);
        }
    }

    /**
     * Creates a tab whose content is attached only when the tab is first selected, since styling the content takes most
     * of the window's start-up time.
     */
    private static Tab tab(String title, Node content) {
        Tab tab = new Tab(title);
        tab.setOnSelectionChanged(_ -> tab.setContent(content));
        tab.setClosable(false);
        tab.setId("tab-" + title.toLowerCase(Locale.ROOT));
        return tab;
    }
}

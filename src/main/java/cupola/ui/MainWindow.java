package cupola.ui;

import cupola.report.Words;
import cupola.ui.author.LayoutEditor;
import cupola.ui.author.PathPanel;
import cupola.ui.dome.DomeView;
import cupola.ui.dome.DomeWindow;
import cupola.ui.help.ManualWindow;
import cupola.ui.help.WelcomePage;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.ui.panel.Banners;
import cupola.ui.panel.ChannelQuestion;
import cupola.ui.panel.Inspector;
import cupola.ui.panel.MeterBridge;
import cupola.ui.panel.StatusBar;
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
import cupola.ui.show.ConcertPanel;
import cupola.ui.show.GoPanel;
import cupola.ui.show.MidiPanel;
import cupola.ui.show.ShowLock;
import cupola.ui.show.TimecodePanel;
import cupola.ui.sources.SourcesPanel;
import cupola.ui.timeline.TimelineArea;
import cupola.ui.tuning.EqPanel;
import cupola.ui.tuning.FindingsPanel;
import cupola.ui.tuning.MeasurePanel;
import cupola.ui.tuning.Review;
import cupola.workspace.ShowRunner;
import cupola.workspace.UndoHistory;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.MenuBar;
import javafx.scene.image.Image;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.controlsfx.control.NotificationPane;
import org.jspecify.annotations.Nullable;

/**
 * Creates the panels, lays them out on the stage and connects them to a running workspace. It also handles what
 * concerns the whole window: the title, the input handlers and the question about unsaved changes on closing. Only the
 * JavaFX thread uses it.
 */
final class MainWindow {
    private static final Duration CONFIRMATION = Duration.seconds(4);

    final WindowContext context;
    final DomeView dome;
    final DomeWindow domeWindow;
    final MeterBridge meters;
    final TransportBar transport;
    final TimelineArea timeline;
    final SourcesPanel sources;
    final StatusBar status;
    final WelcomePage welcome;
    final WindowArrangement arrangement;
    private final PathPanel paths;
    private final LayoutEditor layout;
    private final ChannelQuestion channels;

    /** Holds the question about a piece's channels, which is not asked in the middle of a concert. */
    private final VBox question;

    private final IdentifyPanel identify;
    private final Drops drops;
    private final ShowLock lock;
    private final MenuBar menuBar;
    private final RepaintTimer repaintTimer;
    private final QuitQuestion quit;
    private @Nullable LogWindow log;
    private @Nullable ManualWindow manual;
    /** Whether the channel test was running at the last update. */
    private boolean testing;

    /** Whether a concert was open, and whether it was locked, at the last update. */
    private boolean inConcert;

    private boolean locked;

    MainWindow(WindowContext context) {
        this.context = context;
        quit = new QuitQuestion(context);
        FrameState frame = new FrameState(context.workspace);
        dome = new DomeView(context, frame, this::speakerPicked, this::detachDome);
        domeWindow = new DomeWindow(context, dome.node(), this::withInputHandlers);
        meters = new MeterBridge(context, frame, this::speakerPicked);
        sources = new SourcesPanel(context);
        identify = new IdentifyPanel(context);
        channels = new ChannelQuestion(context);
        question = new VBox(channels.node());
        lock = new ShowLock(context);
        transport = new TransportBar(context, this::chooseOutput);
        Banners banners = new Banners(context, this::chooseOutput);
        timeline = new TimelineArea(context, frame);
        paths = new PathPanel(context);
        layout = new LayoutEditor(context);
        status = new StatusBar(
                context, () -> log().show(LogWindow.Page.LOG), () -> manual().show("docs/troubleshooting.md#warnings"));
        welcome = new WelcomePage(context, page -> manual().show(page), this::newProject);
        drops = new Drops(context, dome.node(), welcome::close, this::showsConcert);
        drops.addSourcesOn(paths, timeline.lanes, sources);
        Map<String, Panel> tabs = tabs(frame);
        repaintTimer = new RepaintTimer(
                context,
                frame,
                Stream.concat(
                                tabs.values().stream(),
                                Stream.of(dome, meters, transport, banners, channels, timeline, status, welcome))
                        .toList(),
                this::updateWindowState);
        NotificationPane middle = middle();
        arrangement = new WindowArrangement(context, middle, timeline.node(), meters.node(), tabs);
        PauseTransition fading = new PauseTransition(CONFIRMATION);
        fading.setOnFinished(_ -> middle.hide());
        context.connect(this::openTab, text -> {
            middle.setText(text);
            middle.show();
            fading.playFromStart();
        });
        menuBar = new Menus(context, this).bar();
        fillStage(banners.node(), question);
    }

    /** Creates the panels that only their tabs need, and returns every tab's panel by its id. */
    private Map<String, Panel> tabs(FrameState frame) {
        Review review = new Review(context);
        CuePanel cues = new CuePanel(context, Shortcuts::isFreeForCue);
        EqPanel equaliser = new EqPanel(context);
        MeasurePanel measure = new MeasurePanel(context, review);
        drops.giveTo(cues, Integer.MAX_VALUE, cues::add);
        drops.giveTo(equaliser, Integer.MAX_VALUE, equaliser::importFilters);
        drops.giveTo(measure, 1, files -> measure.analyse(files.getFirst()));
        Map<String, Panel> tabs = new LinkedHashMap<>();
        tabs.put("path", paths);
        tabs.put("layout", layout);
        tabs.put("nodes", new NodesPanel(context));
        tabs.put("sources", sources);
        tabs.put("mixer", new MixerPanel(context, frame));
        tabs.put("cues", cues);
        tabs.put("recall", new RecallPanel(context));
        tabs.put("calibration", new SpeakerTable(context));
        tabs.put("identify", identify);
        tabs.put("eq", equaliser);
        tabs.put("measure", measure);
        tabs.put("findings", new FindingsPanel(context, review));
        tabs.put("mix", new Inspector(context, channels::open));
        tabs.put("room", new RoomPanel(context));
        tabs.put("concert", new ConcertPanel(context));
        tabs.put("go", new GoPanel(context));
        tabs.put("timecode", new TimecodePanel(context));
        tabs.put("midi", new MidiPanel(context));
        return tabs;
    }

    /** Returns the dome, with the channel test's sign beside it and confirmations sliding in beneath it. */
    private NotificationPane middle() {
        BorderPane middle = Controls.styled(new BorderPane(domeWindow.node()), "stage");
        middle.setMinSize(0, 0);
        middle.setTop(identify.sign());
        middle.widthProperty().addListener((_, _, width) -> {
            middle.getChildren().remove(identify.sign());
            (width.doubleValue() < 640 ? middle.topProperty() : middle.leftProperty()).set(identify.sign());
        });
        NotificationPane pane = new NotificationPane(middle);
        pane.setShowFromTop(false);
        pane.setCloseButtonVisible(false);
        return pane;
    }

    private void fillStage(Node... strips) {
        StackPane work = new StackPane(arrangement.node(), welcome.node());
        work.setMinHeight(0);
        work.setPrefHeight(0);
        arrangement
                .node()
                .visibleProperty()
                .bind(welcome.node().visibleProperty().not());
        VBox root = new VBox(
                Controls.styled(Controls.row(Controls.growing(menuBar), arrangement.buttons()), "menu-row"),
                transport.node());
        root.getChildren().addAll(strips);
        root.getChildren().addAll(Controls.growing(work), status.node());
        Map<String, Double> stored = context.settings.arrangement();
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        context.stage.setScene(withInputHandlers(new javafx.scene.Scene(
                root,
                Math.min(Math.max(900, stored.getOrDefault("width", 1600.0)), screen.getWidth()),
                Math.min(Math.max(540, stored.getOrDefault("height", 960.0)), screen.getHeight() - 30),
                Palette.PANEL)));
        arrangement.restore(stored);
        arrangement.onChoice(welcome::close);
        context.stage.setMinWidth(Math.min(900, screen.getWidth()));
        context.stage.setMinHeight(Math.min(560, screen.getHeight()));
        context.stage.setOnCloseRequest(request -> {
            request.consume();
            requestClose();
        });
        context.stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, _ -> {
            repaintTimer.close();
            context.settings.rememberArrangement(arrangement.capture());
            context.opener.rooms().keeper().close();
            context.opener.concerts().close();
            context.project.close();
            context.midi.close();
        });
    }

    /** Brings the panels up to date at once, and shows the stage if it is not showing yet. */
    void show() {
        repaintTimer.wake();
        repaintTimer.handle(0);
        if (!context.stage.isShowing()) {
            context.stage.getIcons().add(new Image(WindowContext.resource("icon.png")));
            context.stage.show();
        }
    }

    /** Returns the log window, which is created on first use. */
    LogWindow log() {
        if (log == null) {
            log = new LogWindow(context);
        }
        return log;
    }

    /** Returns the manual's window, which is created on first use. */
    ManualWindow manual() {
        if (manual == null) {
            manual = new ManualWindow(context);
        }
        return manual;
    }

    /** Opens the dialog for the output device and the OSC ports. */
    void chooseOutput() {
        new SettingsDialog(context).show();
    }

    /** Starts a new project and opens the Path tab. */
    void newProject() {
        context.opener.newProject();
        openTab("path");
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
        openTab("sources");
        sources.focusSearch();
    }

    /** Closes the window, after asking the user what to do about any running work and unsaved changes. */
    void requestClose() {
        if (context.workspace.show().isLocked()) {
            lock.explain();
        } else {
            quit.request();
        }
    }

    /**
     * Gives a scene the style sheet, the keyboard shortcuts and the handling of dropped files, and makes any input but
     * mere pointer movement wake the repaint timer. It also tells the undo history where each gesture ends.
     */
    private javafx.scene.Scene withInputHandlers(javafx.scene.Scene scene) {
        scene.getStylesheets().add(WindowContext.styleSheet());
        scene.addEventFilter(InputEvent.ANY, lock);
        scene.addEventFilter(InputEvent.ANY, event -> {
            if (!(event instanceof MouseEvent mouse) || mouse.getButton() != MouseButton.NONE) {
                repaintTimer.wake();
            }
        });
        UndoHistory history = context.workspace.history();
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, _ -> history.setPointerHeld(true));
        scene.addEventFilter(MouseEvent.MOUSE_RELEASED, _ -> history.setPointerHeld(false));
        scene.addEventFilter(KeyEvent.KEY_RELEASED, _ -> history.endMoves());
        scene.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE && !context.workspace.show().isLocked()) {
                welcome.close();
                context.opener.measurer().stop();
            }
        });
        scene.addEventFilter(KeyEvent.KEY_PRESSED, new Shortcuts(context, identify));
        drops.install(scene);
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
        context.editor.showsSpeakers = arrangement.present() == Arrangement.ROOM;
        followConcert();
        Path project = inConcert ? context.opener.concerts().file() : context.project.file();
        String name = project != null ? Words.name(project) : setup.scene().name();
        context.stage.setTitle((context.project.seemsChanged() ? "*" : "")
                + (name.isEmpty() ? "" : Words.line(name) + " – ") + "Cupola");
        Controls.setPseudoClass(dome.node(), "recording", context.editor.automation.isRecording());
        context.workspace.warn("settings", context.settings.warnings());
        if (setup.identification().running() && !testing) {
            openTab("identify");
        }
        testing = setup.identification().running();
        if (log != null) {
            log.refresh();
        }
    }

    /** Calls up the Show arrangement when a concert is opened, and its GO tab when that is locked. */
    private void followConcert() {
        ShowRunner show = context.workspace.show();
        if (show.isOpen() && !inConcert) {
            arrangement.choose(Arrangement.SHOW);
            openTab("concert");
        }
        if (show.isLocked() && !locked) {
            openTab("go");
            context.stage.getScene().getRoot().requestFocus();
        }
        inConcert = show.isOpen();
        locked = show.isLocked();
        // The menu bar watches the scene's keys itself. Its items' shortcuts still work while it is disabled.
        menuBar.setDisable(locked);
        Controls.setShown(question, !inConcert || !showsConcert());
    }

    private boolean showsConcert() {
        return arrangement.present() == Arrangement.SHOW;
    }

    private void speakerPicked(int bus) {
        identify.picked(bus);
        if (!testing) {
            context.editor.selectedBuses = List.of(bus);
        }
    }

    private void openTab(String id) {
        arrangement.openTab(id);
    }

    private void detachDome() {
        domeWindow.toggle();
    }
}

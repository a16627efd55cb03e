package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import cupola.fixture.Await;
import cupola.fixture.Inboxes;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.measure.Target;
import cupola.report.Faults;
import cupola.scene.Lane;
import cupola.scene.Source;
import cupola.ui.kit.ContextMenus;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.ResizableCanvas;
import cupola.workspace.piece.Rehearsal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.event.ActionEvent;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Seeded user actions on the real window while it plays. It leaves out what opens a dialog, a port or a file. */
class MonkeyTest extends WindowFixture {
    private static final List<String> TEXTS =
            List.of("0", "1", "-3", "7", "45", "0,5", "1e9", "99999", "-99999", "", "NaN", "0:05", "3+4", "=<é>&\"");
    private static final List<KeyCode> KEYS = List.of(
            KeyCode.SPACE,
            KeyCode.HOME,
            KeyCode.END,
            KeyCode.LEFT,
            KeyCode.RIGHT,
            KeyCode.UP,
            KeyCode.DOWN,
            KeyCode.L,
            KeyCode.I,
            KeyCode.O,
            KeyCode.K,
            KeyCode.B,
            KeyCode.D,
            KeyCode.X,
            KeyCode.S,
            KeyCode.M,
            KeyCode.R,
            KeyCode.N,
            KeyCode.E,
            KeyCode.ESCAPE,
            KeyCode.PERIOD,
            KeyCode.OPEN_BRACKET,
            KeyCode.CLOSE_BRACKET,
            KeyCode.DIGIT1);
    private static final String LEFT_OUT =
            ".*…|Quit|Keys|Full Screen|Warnings|Log|OSC Monitor|Save .*|New Project|Interface"
                    + " Size|Close the Concert|Manual|Troubleshooting|About Cupola|Welcome"
                    + " Page|detach|output|warnings|protocol|node-address";
    private final Random random = new Random(Long.getLong("monkey", 1));

    private static Thread.UncaughtExceptionHandler usualHandler;

    @BeforeEach
    void catchEveryFault() {
        usualHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler(Faults::uncaught);
    }

    /** Runs after the fixture has closed the window and checked the faults. */
    @AfterAll
    static void restoreTheHandler() {
        Thread.setDefaultUncaughtExceptionHandler(usualHandler);
    }

    @Test
    void tenThousandActionsLeaveNoFaultAndNoLeak() throws IOException {
        Path sound = WaveBuilder.floats(folder.resolve("cue.wav"), Signals.noise(9600, 1));
        for (int round = 0; round < 50; round++) {
            if (round % 10 == 5) {
                window.context
                        .opener
                        .measurer()
                        .open(Path.of("src/test/resources/measurement-1.cupola-measurement"), Target.FLAT);
            }
            if (round % 8 == 0) {
                window.context.opener.importer().add(List.of(sound));
                workspace.changeRehearsal(now -> now.withCues(List.of()).withNewCue(sound));
            }
            if (round == 44) {
                Path inbox = Inboxes.ofThree(folder.resolve("inbox"), 2);
                window.context.opener.concerts().make(inbox);
                // That asks before it discards the monkey's work.
                window.context.jobs.notices().stream()
                        .flatMap(notice -> notice.remedies().stream())
                        .filter(remedy -> remedy.label().equals("Discard and Open"))
                        .forEach(remedy -> remedy.action().run());
                Await.until("the concert is open", workspace.show()::isOpen);
            }
            workspace.show().go();
            workspace.setPlaying(true);
            onFx(() -> {
                for (int i = 1; i <= 200; i++) {
                    List<Object> shape = shape();
                    act();
                    // A user sees what came or went before the next click.
                    if (i % 20 == 0 || !shape.equals(shape())) {
                        window.show();
                        window.context.stage.getScene().getRoot().layout();
                    }
                }
                return null;
            });
            assertNoFault();
        }
        settle();
        assertEquals(0, tap.read().nonFinite);
        assertEquals(0, workspace.status().reopenings());
        assertEquals("", workspace.status().refusal());
        robot.interact(window.context.stage::hide);
        workspace.close();
        Await.until("its threads end", () -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("cupola-(?!keys).*")));
        for (File descriptor : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
            assertFalse(descriptor.getCanonicalPath().endsWith(".wav"), descriptor.getCanonicalPath());
        }
    }

    private List<Object> shape() {
        return List.of(
                setup().scene().sources().size(),
                setup().rehearsal(),
                window.arrangement.present(),
                workspace.show().status().entries().size(),
                setup().layout().busCount(),
                setup().mix().groups().size());
    }

    private <T> T any(List<T> things) {
        return things.get(random.nextInt(things.size()));
    }

    private void act() {
        Parent root = window.context.stage.getScene().getRoot();
        int kind = random.nextInt(24);
        if (kind < 11) {
            work(any(FinishTest.controls(root)
                    .filter(one -> Controls.isShowing(one)
                            && !one.isDisabled()
                            && !String.valueOf(one.getId()).matches(LEFT_OUT))
                    .toList()));
        } else if (kind < 13) {
            Event.fireEvent(
                    any(List.of(
                            root,
                            surfaceOf(any(areas())),
                            any(List.copyOf(root.lookupAll(".grip")).stream()
                                    .sorted(Comparator.comparing(Node::getId))
                                    .toList()))),
                    new KeyEvent(KeyEvent.KEY_PRESSED, "", "", any(KEYS), random.nextBoolean(), false, false, false));
        } else if (kind < 15) {
            choose(any(((MenuBar) root.lookup(".menu-bar")).getMenus()).getItems());
        } else if (kind < 16) {
            Arrangement arrangement = any(List.of(Arrangement.values()));
            window.context.openTab(any(random.nextBoolean() ? arrangement.leftTabs() : arrangement.rightTabs()));
        } else if (kind < 17) {
            window.context.select(
                    random.ints(2, 0, Math.max(1, setup().scene().sources().size()))
                            .distinct()
                            .limit(setup().scene().sources().size())
                            .boxed()
                            .toList());
        } else if (kind < 18) {
            choose(contextMenu());
        } else {
            drag(any(areas()));
        }
    }

    /** Returns the parts of the window that are painted on canvases and are showing, with the dome twice. */
    private List<Parent> areas() {
        Parent root = window.context.stage.getScene().getRoot();
        return Stream.of("#dome", "#dome", "#timeline", "#tracks", "#lanes", "#meters", "#source-grid", "#eq-curve")
                .map(id -> (Parent) root.lookup(id))
                .filter(area -> area != null && Controls.isShowing(area))
                .toList();
    }

    private static Node surfaceOf(Parent area) {
        return Stream.concat(Stream.of(area), area.getChildrenUnmodifiable().stream())
                .filter(ResizableCanvas.class::isInstance)
                .toList()
                .getLast();
    }

    private List<MenuItem> contextMenu() {
        ContextMenus menus = window.context.menus;
        Source source = window.context.editor.source();
        List<Rehearsal.Marker> markers = setup().rehearsal().markers();
        return switch (random.nextInt(5)) {
            case 0 -> menus.source(random.nextInt(8));
            case 1 -> menus.speaker(random.nextInt(8));
            case 2 ->
                source == null
                        ? List.of()
                        : menus.key(
                                Lane.POSITION,
                                any(source.trajectory().lane(Lane.POSITION).keys()));
            case 3 -> markers.isEmpty() ? List.of() : menus.marker(any(markers));
            default -> menus.time(random.nextDouble(24));
        };
    }

    private void choose(List<MenuItem> items) {
        MenuItem item = items.isEmpty() ? new MenuItem() : any(items);
        if (item instanceof Menu inner && inner.getText().matches("Regions|Dome|To the Next Key")) {
            choose(inner.getItems());
        } else if (item instanceof CheckMenuItem ticked && ticked.getOnAction() == null) {
            ticked.setSelected(!ticked.isSelected());
        } else if (!(item instanceof Menu) && !String.valueOf(item.getText()).matches(LEFT_OUT)) {
            item.fire();
        }
    }

    private void work(Control control) {
        switch (control) {
            case MenuButton menu -> {
                Event.fireEvent(menu, new Event(MenuButton.ON_SHOWING));
                choose(menu.getItems());
            }
            case ButtonBase button when !button.getText().matches(LEFT_OUT) -> button.fire();
            case Slider slider -> slider.setValue(random.nextDouble(slider.getMin(), slider.getMax()));
            case ComboBox<?> picker ->
                picker.getSelectionModel()
                        .select(random.nextInt(Math.max(1, picker.getItems().size())));
            case ColorPicker picker -> picker.setValue(Color.hsb(random.nextInt(360), 1, 1));
            case TextField field -> {
                field.setText(field.getId() != null && field.getId().equals("filter") ? "" : any(TEXTS));
                field.fireEvent(new ActionEvent());
            }
            default -> {}
        }
    }

    /** From a source as often as from anywhere. */
    private void drag(Parent area) {
        Node surface = surfaceOf(area);
        Bounds bounds = surface.localToScene(surface.getLayoutBounds());
        Supplier<Point2D> anywhere = () -> new Point2D(
                bounds.getMinX() + random.nextDouble() * bounds.getWidth(),
                bounds.getMinY() + random.nextDouble() * bounds.getHeight());
        Point2D at = area == window.dome.node() && random.nextBoolean()
                ? surface.localToScene(surface.screenToLocal(
                        window.dome.onScreen(FrameState.place(tap.read().places, random.nextInt(7)))))
                : anywhere.get();
        int moves = random.nextInt(3);
        int clicks = 1 + random.nextInt(2);
        boolean shift = random.nextInt(4) == 0;
        for (int i = 0; i < moves + 2; i++) {
            at = i > 0 && i <= moves ? anywhere.get() : at;
            EventType<MouseEvent> afterPress = i > moves ? MouseEvent.MOUSE_RELEASED : MouseEvent.MOUSE_DRAGGED;
            Event.fireEvent(
                    surface,
                    new MouseEvent(
                            i == 0 ? MouseEvent.MOUSE_PRESSED : afterPress,
                            at.getX(),
                            at.getY(),
                            0,
                            0,
                            MouseButton.PRIMARY,
                            clicks,
                            shift,
                            false,
                            false,
                            false,
                            true,
                            false,
                            false,
                            false,
                            false,
                            i == 0,
                            null));
        }
    }
}

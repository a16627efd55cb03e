package cupola.ui.dome;

import cupola.edit.Coordinate;
import cupola.edit.KeyframeEdits;
import cupola.edit.SourceEdits;
import cupola.edit.Span;
import cupola.edit.SpeakerEdits;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.report.Limits;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.ui.kit.ContextMenus;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.WindowContext;
import cupola.workspace.UndoHistory;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseEvent;

/**
 * Handles clicks and drags in the dome. A click selects a source, a keyframe or a speaker. A drag moves a source, a
 * keyframe or, in the layout editor, a speaker; anywhere else it orbits the camera.
 *
 * <p>Each press decides what the gesture will do, and stores that as three actions: for a click, for each step of a
 * drag, and for the end of a drag.
 */
final class DomeMouse {
    /** The positions, in metres, where the speakers that are being dragged would be dropped. It is otherwise empty. */
    List<Vec3> dropPositions = List.of();

    private final WindowContext context;
    private final EditorState editor;
    private final Viewpoint view;
    private final Runnable reframe;
    private final IntConsumer speakerPicked;
    private Runnable clicked = () -> {};
    private Consumer<MouseEvent> dragged = _ -> {};
    private Runnable dropped = () -> {};
    private boolean moved;

    DomeMouse(WindowContext context, Viewpoint view, Runnable reframe, IntConsumer speakerPicked) {
        this.context = context;
        this.view = view;
        this.reframe = reframe;
        this.speakerPicked = speakerPicked;
        editor = context.editor;
    }

    /**
     * Begins a gesture on whatever is under the pointer. Returns false if a drag would
     * only orbit the camera.
     */
    boolean pressed(MouseEvent press, Scenery room, Pointed pointed) {
        Optional<SourceGlyph> source = pointed.source();
        Optional<Scenery.Cabinet> speaker = pointed.speaker();
        Optional<PathPainter.Handle> key = pointed.key();
        boolean adding = press.isShiftDown() || press.isShortcutDown();
        beginOrbit(press);
        clicked = () -> {
            if (speaker.isPresent() && source.isEmpty()) {
                speakerPicked.accept(speaker.get().bus());
            } else {
                context.select(Controls.toggled(context.selection(), source.map(SourceGlyph::source), adding));
            }
        };
        if (editor.editsLayout && !context.setup().identification().running()) {
            clicked = () -> editor.selectedBuses =
                    Controls.toggled(editor.selectedBuses, speaker.map(Scenery.Cabinet::bus), adding);
            speaker.ifPresent(box -> grabSpeakers(box, room, press));
            return speaker.isPresent();
        } else if (source.isPresent()) {
            grabSources(source.get().source(), press);
        } else {
            key.ifPresent(handle -> grabKeys(handle.key(), press));
        }
        return source.isPresent() || key.isPresent();
    }

    /** Returns the context menu for what is under the pointer. */
    List<MenuItem> menu(Pointed pointed) {
        ContextMenus menus = context.menus;
        return pointed.source()
                .filter(_ -> !editor.editsLayout)
                .map(glyph -> menus.source(glyph.source()))
                .or(() -> pointed.key().map(handle -> menus.key(Lane.POSITION, handle.key())))
                .or(() -> pointed.speaker().map(box -> menus.speaker(box.bus())))
                .orElse(List.of());
    }

    /** Replaces the actions of the present press, so that a drag calls {@code onDrag} and a click does nothing. */
    void replaceDrag(Consumer<MouseEvent> onDrag) {
        dragged = onDrag;
        dropped = () -> {};
        clicked = () -> {};
    }

    void dragged(MouseEvent drag) {
        moved |= !drag.isStillSincePress();
        if (moved) {
            dragged.accept(drag);
        }
    }

    void released() {
        (moved ? dropped : clicked).run();
        moved = false;
    }

    private void beginOrbit(MouseEvent press) {
        MouseEvent[] last = {press};
        replaceDrag(drag -> {
            // From inside, the room follows the pointer.
            double turn = view.view == DomeView.View.LISTENER ? -0.2 : 0.35;
            view.orbit(turn * (last[0].getX() - drag.getX()), Math.abs(turn) * (drag.getY() - last[0].getY()));
            last[0] = drag;
            reframe.run();
        });
    }

    /**
     * Prepares to drag a source, and with it the whole selection if it is selected. The moves go through the automation
     * recorder, which decides whether they are recorded.
     */
    private void grabSources(int grabbed, MouseEvent press) {
        Setup setup = context.setup();
        double seconds = context.workspace.seconds();
        double radius = setup.layout().radius();
        if (grabbed >= setup.scene().sources().size()) {
            return;
        }
        List<Integer> sources = context.selection().contains(grabbed) ? context.selection() : List.of(grabbed);
        IntFunction<Vec3> from = source -> setup.scene()
                .sources()
                .get(source)
                .trajectory()
                .lane(Lane.POSITION)
                .keyAt(seconds)
                .position()
                .toPlace()
                .times(radius);
        DragTracker tracker = new DragTracker(view, from.apply(grabbed), press);
        dropped = editor.automation::release;
        dragged = drag -> {
            if (!sources.equals(context.selection())) {
                context.select(sources);
            }
            tracker.update(drag);
            editor.automation.move(
                    sources, Lane.POSITION, (source, key) -> placed(key, tracker.applyTo(from.apply(source)), radius));
        };
    }

    /** Prepares to drag a keyframe, and with it all the selected keyframes if it is one of them, as one undo step. */
    private void grabKeys(Keyframe key, MouseEvent press) {
        double radius = context.setup().layout().radius();
        Span span = editor.lane == Lane.POSITION && editor.span != null && editor.span.has(key.time())
                ? editor.span
                : new Span(key.time(), key.time());
        List<Integer> source = List.of(context.setup().selected());
        DragTracker tracker = new DragTracker(view, key.position().toPlace().times(radius), press);
        UndoHistory.Gesture gesture = context.workspace.history().begin("Move Keys", false);
        editor.selectKeys(Lane.POSITION, span);
        clicked = gesture::commit;
        dropped = gesture::commit;
        dragged = drag -> {
            tracker.update(drag);
            gesture.update(scene -> SourceEdits.changeLane(
                    scene,
                    source,
                    Lane.POSITION,
                    keys -> KeyframeEdits.change(
                            keys,
                            span,
                            one -> placed(
                                    one,
                                    tracker.applyTo(one.position().toPlace().times(radius)),
                                    radius))));
        };
    }

    /**
     * Prepares to drag a speaker, and with it the whole selection if it is selected. The layout changes only when they
     * are dropped, since the engine brings in each new layout under a fade.
     */
    private void grabSpeakers(Scenery.Cabinet grabbed, Scenery room, MouseEvent press) {
        List<Integer> buses =
                editor.selectedBuses.contains(grabbed.bus()) ? editor.selectedBuses : List.of(grabbed.bus());
        DragTracker tracker = new DragTracker(view, grabbed.centre(), press);
        dragged = drag -> {
            editor.selectedBuses = buses;
            tracker.update(drag);
            dropPositions = buses.stream()
                    .map(bus -> tracker.applyTo(room.cabinets.get(bus).centre()))
                    .map(place -> place.unit().times(Math.min(Limits.METRES, place.length())))
                    .toList();
        };
        dropped = () -> {
            editor.editLayout("Move Speakers", old -> {
                Layout layout = old;
                for (int i = 0; i < dropPositions.size(); i++) {
                    Vec3 place = dropPositions.get(i);
                    layout = SpeakerEdits.change(layout, List.of(buses.get(i)), one -> one.at(place));
                }
                return layout;
            });
            dropPositions = List.of();
        };
    }

    /** Returns the keyframe moved to a position in metres. Keyframes store their distance in layout radii. */
    private static Keyframe placed(Keyframe key, Vec3 place, double radius) {
        return key.with(Position.polar(
                place.azimuth(),
                place.elevation(),
                Coordinate.DISTANCE.range().clamp(Math.rint(1e6 * place.length() / radius) / 1e6)));
    }
}

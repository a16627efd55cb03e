package cupola.workspace;

import cupola.layout.Layout;
import cupola.scene.Scene;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Reload;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.SetupDiff;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Undo and redo for everything that the user changes, with one named step for each gesture.
 *
 * <p>An edit of the scene is made through a {@link Gesture}. Every other change needs no care from its caller: the
 * workspace shows it to this class, and {@link SetupDiff} finds what it changed and what to call it. Moves of one
 * control join into one step while the pointer is held or, for a remote control, while they keep coming.
 *
 * <p>The steps lapse when another piece is opened, so that a visitor cannot undo the tuning of the room. They outlast a
 * new export of the same piece. Any thread but the audio thread may use this class, which shares the workspace's lock.
 */
public final class UndoHistory {
    private static final int MOST_STEPS = 1000;

    /** A step holds on to its reading of the piece, which can be large, so older ones lapse. */
    private static final int MOST_READINGS = 5;

    /** After this long without a move, a control that no pointer holds has ended its gesture. */
    private static final long REST_NANOS = 1_000_000_000;

    private final Workspace workspace;
    private final Deque<Step> done = new ArrayDeque<>();
    private final Deque<Step> undone = new ArrayDeque<>();

    /**
     * The readings of the piece that steps may stem from, without edits, the present one last. Empty until a reload.
     */
    private final List<Piece> readings = new ArrayList<>();

    private @Nullable Gesture open;

    /** The step that further moves may join, or null. */
    private @Nullable Step growing;

    private long lastMoveAt;
    private boolean pointerHeld;

    /** One change with the set-ups from before and after it. It concerns either the scene, or anything else. */
    private record Step(String title, boolean editsScene, Setup from, Setup to) {}

    /**
     * An edit of the scene that is under way, and can be seen and heard as it changes. Each change starts again from
     * the scene as it was before the gesture began. Only one gesture is open at a time, and one that has ended ignores
     * all calls.
     */
    public final class Gesture {
        private final String title;
        private final boolean trial;
        private final Setup from;
        private Setup applied;

        private Gesture(String title, boolean trial) {
            this.title = title;
            this.trial = trial;
            from = workspace.setup();
            applied = from;
        }

        /**
         * Applies a change to the scene from before the gesture, in place of the gesture's last change. It does nothing
         * if something else has replaced the scene meanwhile.
         */
        public void update(UnaryOperator<Scene> change) {
            Scene changed = change.apply(from.scene());
            changeWithoutStep(now -> {
                if (open != this || now.scene() != applied.scene()) {
                    return now;
                }
                applied = now.editing(changed);
                return applied;
            });
        }

        /** Returns false once the gesture has ended, which also happens when another edit begins. */
        public boolean isOpen() {
            synchronized (workspace) {
                return open == this;
            }
        }

        /** Ends the gesture, and makes it an undo step if it changed anything. */
        public void commit() {
            synchronized (workspace) {
                if (open == this && from.scene() != applied.scene()) {
                    push(new Step(title, true, from, applied));
                }
                open = open == this ? null : open;
            }
        }

        /** Ends the gesture, and restores the scene from before it. */
        public void cancel() {
            update(UnaryOperator.identity());
            commit();
        }
    }

    UndoHistory(Workspace workspace) {
        this.workspace = workspace;
    }

    /**
     * Begins a gesture, and ends any that is open. An open trial is cancelled, and any other gesture is kept.
     *
     * @param title the edit's name in the Undo and Redo menu items
     * @param trial true for a preview, which is discarded unless {@link Gesture#commit} is called
     */
    public Gesture begin(String title, boolean trial) {
        endOpenGesture();
        synchronized (workspace) {
            Gesture gesture = new Gesture(title, trial);
            open = gesture;
            return gesture;
        }
    }

    /** Changes the scene as one undo step. */
    public void edit(String title, UnaryOperator<Scene> change) {
        workspace.changeAtomically(() -> {
            Gesture gesture = begin(title, false);
            gesture.update(change);
            gesture.commit();
        });
    }

    /** Changes the layout as one undo step. Pass an edited {@link cupola.workspace.room.Room#editable}. */
    public void editLayout(String title, Layout edited) {
        step(
                title,
                now -> edited.equals(now.room().editable())
                        ? now
                        : now.with(now.room().edited(edited)));
    }

    /** Changes anything but the scene as one undo step with a name of its own. */
    public void step(String title, UnaryOperator<Setup> change) {
        changeWithoutStep(now -> {
            Setup changed = change.apply(now);
            if (new SetupDiff(now, changed).title() != null
                    || !now.room().name().equals(changed.room().name())) {
                push(new Step(title, false, now, changed));
            }
            return changed;
        });
    }

    /** Makes a change that is not the user's own doing, and so cannot be undone. */
    public void changeWithoutStep(UnaryOperator<Setup> change) {
        workspace.changeUnrecorded(change);
    }

    /** Changes to a new reading of the same piece. The steps stay, and will find their sources in it. */
    void changeReading(UnaryOperator<Setup> change) {
        endOpenGesture();
        changeWithoutStep(now -> {
            Setup changed = change.apply(now);
            if (changed.piece().original() != now.piece().original()) {
                readings.addAll(readings.isEmpty() ? List.of(now.piece().unedited()) : List.of());
                readings.add(changed.piece().unedited());
                growing = null;
            }
            if (readings.size() > MOST_READINGS) {
                Scene oldest = readings.removeFirst().original();
                Stream.of(done, undone)
                        .forEach(steps ->
                                steps.removeIf(step -> step.from().piece().original() == oldest));
            }
            return changed;
        });
    }

    /** Opens another piece or project, and forgets every step. */
    public void changeAndForget(UnaryOperator<Setup> change) {
        changeWithoutStep(now -> {
            Setup changed = change.apply(now);
            forget();
            open = null;
            return changed;
        });
    }

    /** Tells whether the user holds the pointer down. Pressing it and letting it go each end a gesture. */
    public void setPointerHeld(boolean held) {
        synchronized (workspace) {
            pointerHeld = held;
            growing = null;
        }
    }

    /** Makes the next move a step of its own, as when the user has let go of a key. */
    public void endMoves() {
        synchronized (workspace) {
            growing = pointerHeld ? growing : null;
        }
    }

    /** Undoes the latest step. If a trial is open, it only cancels that. */
    public void undo() {
        revertLatest(done, undone);
    }

    public void redo() {
        revertLatest(undone, done);
    }

    /** Returns the title of the step that {@link #undo} would undo, or an empty string if there is none. */
    public String undoTitle() {
        return title(done);
    }

    public String redoTitle() {
        return title(undone);
    }

    /** Cancels an open trial, or ends any other open gesture and keeps its step. */
    private void endOpenGesture() {
        workspace.changeAtomically(() -> {
            Gesture gesture = open;
            if (gesture != null && gesture.trial) {
                gesture.cancel();
            } else if (gesture != null) {
                gesture.commit();
            }
        });
    }

    /** Makes a step of a change that no one has named. The workspace calls it for every change, under its lock. */
    void record(Setup before, Setup after) {
        if (before == after) {
            return;
        }
        if (before.piece().original() != after.piece().original() || before.scene() != after.scene()) {
            // The steps cannot be trusted on a scene that was replaced behind their back.
            forget();
            return;
        }
        SetupDiff.Title title = new SetupDiff(before, after).title();
        if (title == null) {
            return;
        }
        Step last = growing;
        Step step = new Step(title.text(), false, before, after);
        if (title.continuous() && last != null && (pointerHeld || System.nanoTime() - lastMoveAt < REST_NANOS)) {
            done.pop();
            step = new Step(last.title().equals(title.text()) ? title.text() : "Mix", false, last.from(), after);
        }
        push(step);
        growing = title.continuous() ? step : null;
        lastMoveAt = System.nanoTime();
    }

    private void forget() {
        done.clear();
        undone.clear();
        readings.clear();
        growing = null;
    }

    private Setup reverted(Step step, Setup now) {
        Setup from = onPresentReading(step.from());
        if (step.editsScene()) {
            return now.restoring(from);
        }
        Setup to = onPresentReading(step.to());
        return new SetupDiff(from, step.from().rehearsal() == step.to().rehearsal() ? to.with(from.rehearsal()) : to)
                .reverted(now);
    }

    /** Takes an earlier set-up through each reading since, so that its sources are numbered as they are now. */
    private Setup onPresentReading(Setup earlier) {
        Setup setup = earlier;
        for (int i = 1; i < readings.size(); i++) {
            setup = setup.piece().original() == readings.get(i - 1).original()
                    ? Reload.of(setup, readings.get(i))
                    : setup;
        }
        return setup;
    }

    private void push(Step step) {
        done.push(step);
        undone.clear();
        growing = null;
        if (done.size() > MOST_STEPS) {
            done.removeLast();
        }
    }

    private String title(Deque<Step> steps) {
        synchronized (workspace) {
            return steps.isEmpty() ? "" : steps.element().title();
        }
    }

    /** Reverts the top step of one stack, and pushes its inverse onto the other. Undo and redo both work this way. */
    private void revertLatest(Deque<Step> from, Deque<Step> to) {
        workspace.changeAtomically(() -> {
            boolean cancelsTrial = open != null && open.trial;
            endOpenGesture();
            growing = null;
            if (!cancelsTrial && !from.isEmpty()) {
                changeWithoutStep(now -> {
                    Step step = from.element();
                    Setup back = reverted(step, now);
                    from.pop();
                    to.push(new Step(step.title(), step.editsScene(), now, back));
                    return back;
                });
            }
        });
    }
}

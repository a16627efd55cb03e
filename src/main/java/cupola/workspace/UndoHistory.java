package cupola.workspace;

import cupola.layout.Layout;
import cupola.scene.Scene;
import cupola.workspace.setup.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Undo and redo for edits to the scene and the speaker layout. Each {@link Gesture}, such as a whole drag, makes one
 * step. Changes to the mix and the calibration make none, and steps lapse when another piece or layout is opened. Any
 * thread but the audio thread may use it.
 */
public final class UndoHistory {
    private static final int MOST_STEPS = 1000;
    private final Workspace workspace;
    private final Deque<Step> done = new ArrayDeque<>();
    private final Deque<Step> undone = new ArrayDeque<>();
    private @Nullable Gesture open;

    /** One undoable edit of the scene or the room, with the set-ups from before and after it. */
    private record Step(String title, boolean editsRoom, Setup from, Setup to) {

        /** Returns true if the set-up still has this step's result, and false once another piece or layout is open. */
        boolean endsAt(Setup now) {
            return editsRoom() ? now.layout() == to.layout() : now.scene() == to.scene();
        }

        /** Returns the present set-up with this step's scene or room put back as it was before the step. */
        Setup reverted(Setup now) {
            if (!editsRoom()) {
                return now.restoring(from);
            }
            // Calibration changes are not undo steps, so any that were made after this step are kept.
            boolean recalibrated = !now.room().calibration().equals(to.room().calibration())
                    && from.layout().busCount() == to.layout().busCount();
            return now.with(
                    recalibrated ? from.room().withCalibration(now.room().calibration()) : from.room());
        }
    }

    /**
     * An edit that is under way, and can be seen and heard as it changes. Each change starts again from the scene as it
     * was before the gesture began. Only one gesture is open at a time, and one that has ended ignores all calls.
     */
    public final class Gesture {
        private final String title;
        private final boolean trial;
        private final Setup from;
        private Setup applied;
        private boolean editsRoom;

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
            apply(now -> now.scene() == applied.scene() ? now.editing(changed) : now);
        }

        /** Returns false once the gesture has ended, which also happens when another edit begins. */
        public boolean isOpen() {
            synchronized (UndoHistory.this) {
                return open == this;
            }
        }

        /** Ends the gesture, and makes it an undo step if it changed anything. */
        public void commit() {
            synchronized (UndoHistory.this) {
                if (isOpen() && (editsRoom ? from.layout() != applied.layout() : from.scene() != applied.scene())) {
                    done.push(new Step(title, editsRoom, from, applied));
                    undone.clear();
                    if (done.size() > MOST_STEPS) {
                        done.removeLast();
                    }
                }
                open = isOpen() ? null : open;
            }
        }

        /** Ends the gesture, and restores the scene from before it. */
        public void cancel() {
            update(UnaryOperator.identity());
            commit();
        }

        private void apply(UnaryOperator<Setup> change) {
            synchronized (UndoHistory.this) {
                if (isOpen()) {
                    workspace.change(now -> {
                        Setup changed = change.apply(now);
                        applied = changed == now ? applied : changed;
                        return changed;
                    });
                }
            }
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
    public synchronized Gesture begin(String title, boolean trial) {
        endOpenGesture();
        Gesture gesture = new Gesture(title, trial);
        open = gesture;
        return gesture;
    }

    /** Changes the scene as one undo step. */
    public synchronized void edit(String title, UnaryOperator<Scene> change) {
        Gesture gesture = begin(title, false);
        gesture.update(change);
        gesture.commit();
    }

    /** Changes the layout as one undo step. Pass an edited {@link cupola.workspace.room.Room#editable}. */
    public synchronized void editLayout(String title, Layout edited) {
        Gesture gesture = begin(title, false);
        gesture.editsRoom = true;
        gesture.apply(now ->
                edited.equals(now.room().editable()) ? now : now.with(now.room().edited(edited)));
        gesture.commit();
    }

    /** Undoes the latest step. If a trial is open, it only cancels that. */
    public synchronized void undo() {
        revertLatest(done, undone);
    }

    public synchronized void redo() {
        revertLatest(undone, done);
    }

    /** Returns the title of the step that {@link #undo} would undo, or an empty string if there is none. */
    public synchronized String undoTitle() {
        return title(done);
    }

    public synchronized String redoTitle() {
        return title(undone);
    }

    private void dropStale(Deque<Step> steps) {
        while (open == null && !steps.isEmpty() && !steps.element().endsAt(workspace.setup())) {
            steps.pop();
        }
    }

    private String title(Deque<Step> steps) {
        dropStale(steps);
        return steps.isEmpty() ? "" : steps.element().title();
    }

    /** Reverts the top step of one stack, and pushes its inverse onto the other. Undo and redo both work this way. */
    private void revertLatest(Deque<Step> from, Deque<Step> to) {
        boolean cancelsTrial = open != null && open.trial;
        endOpenGesture();
        dropStale(from);
        if (!cancelsTrial && !from.isEmpty()) {
            Step step = from.pop();
            workspace.change(now -> {
                if (!step.endsAt(now)) {
                    return now;
                }
                Setup back = step.reverted(now);
                to.push(new Step(step.title(), step.editsRoom(), now, back));
                return back;
            });
        }
    }

    private void endOpenGesture() {
        Gesture gesture = open;
        if (gesture != null && gesture.trial) {
            gesture.cancel();
        } else if (gesture != null) {
            gesture.commit();
        }
    }
}

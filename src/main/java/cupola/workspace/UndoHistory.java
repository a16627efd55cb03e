package cupola.workspace;

import cupola.layout.Layout;
import cupola.scene.Scene;
import cupola.workspace.setup.Setup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Undo and redo of the edits to the scene and the layout, one step for each gesture. Any thread. */
public final class UndoHistory {
    private static final int MOST_STEPS = 1000;
    private final Workspace workspace;
    private final Deque<Step> done = new ArrayDeque<>();
    private final Deque<Step> undone = new ArrayDeque<>();
    private @Nullable Gesture open;

    private record Step(String title, boolean editsRoom, Setup from, Setup to) {

        /** False once another piece or layout has been opened. */
        boolean endsAt(Setup now) {
            return editsRoom() ? now.layout() == to.layout() : now.scene() == to.scene();
        }

        Setup reverted(Setup now) {
            if (!editsRoom()) {
                return now.restoring(from);
            }
            // A calibration is no step, so one that was made since stays.
            boolean recalibrated = !now.room().calibration().equals(to.room().calibration())
                    && from.layout().busCount() == to.layout().busCount();
            return now.with(
                    recalibrated ? from.room().withCalibration(now.room().calibration()) : from.room());
        }
    }

    /** An edit that is under way. Each change starts again from what was there before it began. */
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

        public void show(UnaryOperator<Scene> change) {
            Scene changed = change.apply(from.scene());
            apply(now -> now.scene() == applied.scene() ? now.editing(changed) : now);
        }

        /** False once it has ended, or another edit has begun. */
        public boolean isOpen() {
            synchronized (UndoHistory.this) {
                return open == this;
            }
        }

        /** Makes it a step. */
        public void keep() {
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

        public void cancel() {
            show(UnaryOperator.identity());
            keep();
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

    /** Ends any other gesture: a {@code trial} is then taken back, and others are kept. */
    public synchronized Gesture begin(String title, boolean trial) {
        endOpenGesture();
        Gesture gesture = new Gesture(title, trial);
        open = gesture;
        return gesture;
    }

    public synchronized void edit(String title, UnaryOperator<Scene> change) {
        Gesture gesture = begin(title, false);
        gesture.show(change);
        gesture.keep();
    }

    /** The layout is {@link cupola.workspace.room.Room#editable} with the edit made. */
    public synchronized void editLayout(String title, Layout edited) {
        Gesture gesture = begin(title, false);
        gesture.editsRoom = true;
        gesture.apply(now ->
                edited.equals(now.room().editable()) ? now : now.with(now.room().edited(edited)));
        gesture.keep();
    }

    public synchronized void undo() {
        revertLatest(done, undone);
    }

    public synchronized void redo() {
        revertLatest(undone, done);
    }

    /** What {@link #undo} would take back, or empty. */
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
            gesture.keep();
        }
    }
}

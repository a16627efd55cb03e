package cupola.ui.kit;

import cupola.edit.KeyframeEdits;
import cupola.edit.SourceEdits;
import cupola.edit.Span;
import cupola.layout.Layout;
import cupola.report.BadInputException;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Trajectory;
import cupola.workspace.AutomationRecorder;
import cupola.workspace.job.Notice;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the editors share: which are open, the chosen keyframes and speakers, and the edits of those. */
public final class EditorState {
    public final AutomationRecorder automation;
    public boolean editsPaths;
    public boolean editsLayout;
    public boolean snaps = true;
    /** The lane and the stretch whose keyframes are chosen; null for none. */
    public Lane lane = Lane.POSITION;

    public @Nullable Span span;
    /** The buses that are chosen in the layout editor. */
    public List<Integer> buses = List.of();

    private final WindowContext context;
    private List<Keyframe> copied = List.of();
    private Lane copiedLane = Lane.POSITION;

    EditorState(WindowContext context) {
        this.context = context;
        automation = new AutomationRecorder(context.workspace);
    }

    /** The selected source, or the last of several. */
    public @Nullable Source source() {
        Setup setup = context.setup();
        return setup.selected() < 0 ? null : setup.scene().sources().get(setup.selected());
    }

    public List<Keyframe> keys() {
        Source source = source();
        return source == null || span == null
                ? List.of()
                : KeyframeEdits.within(source.trajectory().lane(lane), span);
    }

    public void choose(Lane other, @Nullable Span range) {
        lane = other;
        span = range;
    }

    /** An edit of the selected sources, as one step. */
    public void edit(String title, BiFunction<Scene, List<Integer>, Scene> change) {
        List<Integer> chosen = context.selection();
        if (!chosen.isEmpty()) {
            context.workspace.history().edit(title, scene -> change.apply(scene, chosen));
        }
    }

    public void editLane(String title, Lane edited, UnaryOperator<Trajectory> change) {
        edit(title, (scene, chosen) -> SourceEdits.changeLane(scene, chosen, edited, change));
    }

    /** At the playhead, with the value that the lane has there. */
    public void addKey() {
        double seconds = context.workspace.seconds();
        editLane("Add Key", lane, keys -> KeyframeEdits.put(keys, keys.keyAt(seconds)));
        span = new Span(seconds, seconds);
    }

    public void deleteKeys() {
        Span chosen = span;
        if (chosen != null && !keys().isEmpty()) {
            editLane("Delete Keys", lane, keys -> KeyframeEdits.remove(keys, chosen));
        }
    }

    public void copyKeys() {
        if (!keys().isEmpty()) {
            copied = keys();
            copiedLane = lane;
        }
    }

    /** At the playhead. */
    public void pasteKeys() {
        double seconds = context.workspace.seconds();
        if (!copied.isEmpty()) {
            editLane("Paste Keys", copiedLane, keys -> KeyframeEdits.paste(keys, copied, seconds));
            double length = copied.getLast().time() - copied.getFirst().time();
            choose(copiedLane, new Span(seconds, seconds + length));
        }
    }

    /** Chooses the next or the previous keyframe, and goes there. */
    public void stepKey(boolean forward) {
        Source source = source();
        if (source != null) {
            Trajectory keys = source.trajectory().lane(lane);
            // A seek lands on the control grid, a little before the keyframe.
            int index = keys.indexAt(context.workspace.seconds() + (forward ? 0.01 : -0.01)) + (forward ? 1 : 0);
            double seconds = keys.key(Math.clamp(index, 0, keys.size() - 1)).time();
            span = new Span(seconds, seconds);
            context.workspace.seek(seconds);
        }
    }

    public void duplicateSources() {
        int count = context.setup().scene().sources().size();
        edit("Duplicate", SourceEdits::duplicate);
        context.select(IntStream.range(count, context.setup().scene().sources().size())
                .boxed()
                .toList());
    }

    public void removeSources() {
        edit("Remove", SourceEdits::remove);
    }

    /** An edit of the layout, as one step. What cannot be done is told to the user. */
    public void editLayout(String title, LayoutEdit change) {
        try {
            context.workspace
                    .history()
                    .editLayout(title, change.apply(context.setup().room().editable()));
        } catch (BadInputException fault) {
            context.jobs.tell(new Notice(String.valueOf(fault.getMessage())));
        }
    }

    /** Gives the edited layout. */
    public interface LayoutEdit {
        Layout apply(Layout layout) throws BadInputException;
    }
}

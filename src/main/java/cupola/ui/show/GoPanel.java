package cupola.ui.show;

import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ValueControl;
import cupola.ui.kit.WindowContext;
import cupola.workspace.ShowRunner;
import cupola.workspace.concert.Entry;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Show;
import cupola.workspace.show.ShowStatus;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The GO tab: what is playing and for how long, what is next, and the few large buttons that run a concert. */
public final class GoPanel implements Panel {
    private final WindowContext context;
    private final ShowRunner show;
    private final Label presentHeading = Controls.withId(Controls.heading(""), "show-state");
    private final Label present = Controls.withId(Controls.label("", "show-name"), "show-present");
    private final Label left = Controls.withId(Controls.label("", "show-left"), "show-left");
    private final ProgressBar progress = new ProgressBar(0);
    private final Label next = Controls.withId(Controls.label("", "show-name"), "show-next");
    private final Label how = Controls.withId(Controls.note(""), "show-how");
    private final Button go;
    private final Button stop;
    private final ToggleButton lock;
    private final ValueControl level;
    private final Node pane;

    public GoPanel(WindowContext context) {
        this.context = context;
        show = context.workspace.show();
        go = Controls.withId(Controls.button("GO", "Start the next piece (Ctrl+Shift+G)", show::go), "go");
        stop = Controls.withId(
                Controls.button("STOP", "Fade out; press again to stop at once (Ctrl+full stop)", show::stop),
                "show-stop");
        lock = Controls.withId(
                Controls.toggle("LOCK", "Ignore stray keys, clicks and drops (Ctrl+Shift+X)", show::setLocked),
                "show-lock");
        level = new ValueControl(
                "show-level", "Level", Show.LEVEL, decibels -> show.edit(concert -> concert.withLevel(decibels)));
        // With the focus, a stray Enter would press them.
        Stream.of(go, stop).forEach(button -> button.setFocusTraversable(false));
        go.setOnMouseReleased(_ -> go.getParent().requestFocus());
        progress.setMaxWidth(Double.MAX_VALUE);
        progress.setMinHeight(6);
        go.setMaxSize(Double.MAX_VALUE, 220);
        VBox.setVgrow(go, Priority.ALWAYS);
        VBox column = Controls.column(
                presentHeading,
                present,
                left,
                progress,
                Controls.heading("Next"),
                next,
                how,
                go,
                Controls.row(Controls.growing(stop), lock),
                level);
        ScrollPane scrolling = Controls.withId(Controls.scrolling(column), ShowLock.GO_PANEL);
        scrolling.setFitToHeight(true);
        pane = scrolling;
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public boolean isBusy() {
        return context.setup().transport().playing() && show.isOpen();
    }

    @Override
    public void paint(FrameState frame) {
        if (!Controls.isShowing(pane)) {
            return;
        }
        ShowStatus status = show.status();
        double seconds = frame.setup.scene().seconds();
        boolean onStage = status.present() != null;
        presentHeading.setText(onStage ? stateOf(frame) : "NOT STARTED");
        Controls.setPseudoClass(
                presentHeading, "playing", onStage && frame.setup.transport().playing());
        present.setText(titleOf(status.present()));
        left.setText(onStage ? "−" + Words.length(Math.ceil(Math.max(0, seconds - frame.seconds - 0.002))) : "00:00");
        progress.setProgress(onStage && seconds > 0 ? Math.clamp(frame.seconds / seconds, 0, 1) : 0);
        next.setText(titleOf(status.next()));
        how.setText(howOf(status, frame));
        go.setDisable(status.next() == null);
        Controls.setPseudoClass(go, "ready", status.isNextReady());
        Stream.of(stop, lock, level).forEach(control -> control.setDisable(status.concert() == null));
        lock.setSelected(show.isLocked());
        lock.setText(show.isLocked() ? "LOCKED" : "LOCK");
        level.show(frame.setup.show().levelDb());
    }

    private static String stateOf(FrameState frame) {
        Setup setup = frame.setup;
        if (frame.seconds >= setup.scene().seconds() - 0.002) {
            return "ENDED";
        } else if (setup.transport().playing()) {
            return setup.show().stopSeconds() > 0 ? "FADING OUT" : "PLAYING";
        }
        return setup.timecode().follows() ? "WAITING FOR TIMECODE" : "PAUSED";
    }

    private static String titleOf(@Nullable Entry entry) {
        return entry == null ? "–" : Words.line(entry.name());
    }

    private static String howOf(ShowStatus status, FrameState frame) {
        Entry next = status.next();
        if (next == null) {
            return status.concert() == null ? "No concert is open." : "That is the end of the running order.";
        }
        String what = "Number " + status.numberOf(next) + ", "
                + Words.length(next.check().seconds()) + " long";
        String from = status.nextFromSeconds() > 0 ? ", from " + Words.length(status.nextFromSeconds()) : "";
        return what + from + ". " + startOf(status, next, frame.readout.pauseSeconds);
    }

    private static String startOf(ShowStatus status, Entry next, double pauseLeft) {
        if (!status.isNextReady()) {
            return "Loading…";
        } else if (!Double.isNaN(pauseLeft)) {
            return Words.format("It follows in %.0f s.", Math.ceil(pauseLeft));
        } else if (next.start() == Entry.Start.TIMECODE && !status.isNextAutomatic()) {
            return "GO lets timecode start it.";
        }
        return status.isNextAutomatic() ? "It starts " + next.start().title() + "." : "It waits for GO.";
    }
}

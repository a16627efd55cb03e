package cupola.ui;

import cupola.report.Faults;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.workspace.playback.OutputStatus;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Updates and paints the panels at the screen's refresh rate while anything moves. Soon after the last change it stops,
 * and only polls ten times a second for a reason to start again.
 *
 * <p>The {@code cupola-idle} thread does nothing but schedule those polls; all the work runs on the JavaFX thread.
 */
final class RepaintTimer extends AnimationTimer {
    /** How long frames go on being painted after the last change or input. */
    private static final long LINGER_NANOS = 600_000_000;

    private static final long IDLE_MILLIS = 100;
    private static final String PAINTING = "Painting the window";

    private final WindowContext context;
    private final FrameState frame;
    private final List<Panel> panels;
    private final Runnable onEveryUpdate;
    private final ScheduledExecutorService idlePoller =
            Executors.newSingleThreadScheduledExecutor(Faults.threads("cupola-idle"));
    /** True while a poll waits in the JavaFX queue, so that polls cannot pile up there. */
    private final AtomicBoolean pollPending = new AtomicBoolean();

    private volatile boolean running;
    private @Nullable Setup shown;
    /** The values outside the set-up and the readout that panels show, kept to detect a change in any of them. */
    private List<Object> lastStatus = List.of();

    private long lastActivityNanos;

    /** Starts polling. {@code onEveryUpdate} runs before every frame and at every idle poll. */
    @SuppressWarnings("FutureReturnValueIgnored") // the polling task ends when the executor is shut down
    RepaintTimer(WindowContext context, FrameState frame, List<Panel> panels, Runnable onEveryUpdate) {
        this.context = context;
        this.frame = frame;
        this.panels = panels;
        this.onEveryUpdate = onEveryUpdate;
        idlePoller.scheduleWithFixedDelay(
                () -> {
                    if (!running && !pollPending.getAndSet(true)) {
                        Platform.runLater(this::poll);
                    }
                },
                IDLE_MILLIS,
                IDLE_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    /** Notes activity, such as input from the user, and resumes painting if it had stopped. */
    void wake() {
        lastActivityNanos = System.nanoTime();
        if (!running && !idlePoller.isShutdown()) {
            running = true;
            start();
        }
    }

    /** Stops painting and polling permanently. */
    void close() {
        idlePoller.shutdownNow();
        stop();
    }

    @Override
    public void handle(long now) {
        if (advance()) {
            lastActivityNanos = System.nanoTime();
        }
        Faults.survive(PAINTING, () -> context.finder.update(frame));
        if (frame.setup != shown) {
            shown = frame.setup;
            panels.forEach(panel -> Faults.survive(PAINTING, () -> panel.show(frame.setup)));
        }
        // A fault in one panel must not keep the others, and above all the banner that tells of it, from being painted.
        panels.forEach(panel -> Faults.survive(PAINTING, () -> panel.paint(frame)));
        if (System.nanoTime() - lastActivityNanos > LINGER_NANOS) {
            running = false;
            stop();
        }
    }

    private void poll() {
        pollPending.set(false);
        if (advance()) {
            wake();
        }
    }

    /** Reads the latest state, and returns true if anything has changed or still needs frames. */
    private boolean advance() {
        onEveryUpdate.run();
        OutputStatus status = context.workspace.status();
        List<Object> before = lastStatus;
        lastStatus = List.of(
                context.workspace.warnings(),
                Optional.ofNullable(status.device()),
                status.problem(),
                status.xruns(),
                context.workspace.loudness().reading().shortTerm() > FrameState.FLOOR,
                context.jobs.notices(),
                context.workspace.show().status(),
                context.workspace.show().isLocked(),
                context.workspace.timecode().state(),
                context.opener.rooms().keeper().names(),
                context.opener.rooms().keeper().versions(),
                context.workspace.loudness().isStale(),
                context.workspace.scan().silentIds(frame.setup.scene()).size());
        return frame.advance()
                || !lastStatus.equals(before)
                || !context.jobs.running().isEmpty()
                || panels.stream().anyMatch(Panel::isBusy);
    }
}

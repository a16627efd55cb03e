package cupola.ui;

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

/** Drives the panels: at the screen's rate while anything moves, and at a few looks a second otherwise. */
final class RepaintTimer extends AnimationTimer {
    private static final long LINGER_NANOS = 600_000_000;
    private static final long IDLE_MILLIS = 100;

    private final WindowContext context;
    private final FrameState frame;
    private final List<Panel> panels;
    private final Runnable onEveryUpdate;
    private final ScheduledExecutorService idlePoller = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("cupola-idle").daemon().factory());
    private final AtomicBoolean pollPending = new AtomicBoolean();
    private volatile boolean running;
    private @Nullable Setup shown;
    private List<Object> lastStatus = List.of();
    private long lastActivityNanos;

    /** {@code always} runs at every look, idle or not. */
    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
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

    /** The user has done something. */
    void wake() {
        lastActivityNanos = System.nanoTime();
        if (!running && !idlePoller.isShutdown()) {
            running = true;
            start();
        }
    }

    void close() {
        idlePoller.shutdownNow();
        stop();
    }

    @Override
    public void handle(long now) {
        if (advance()) {
            lastActivityNanos = System.nanoTime();
        }
        if (frame.setup != shown) {
            shown = frame.setup;
            panels.forEach(panel -> panel.show(frame.setup));
        }
        panels.forEach(panel -> panel.paint(frame));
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
                Optional.ofNullable(context.jobs.notice()),
                context.workspace.scan().silentIds(frame.setup.scene()).size());
        return frame.advance()
                || !lastStatus.equals(before)
                || !context.jobs.running().isEmpty()
                || panels.stream().anyMatch(Panel::isBusy);
    }
}

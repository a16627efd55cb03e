package cupola.cli;

import cupola.report.BadInputException;
import cupola.workspace.Setup;
import cupola.workspace.Workspace;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A workspace that runs in a terminal, until its work is done or a signal ends it. */
final class LiveSession implements AutoCloseable {
    private static final long TICK_NANOS = 30_000_000;

    final Workspace workspace;

    private final Console console;
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "cupola-signal");
    private volatile boolean stopping;

    LiveSession(Setup setup, Console console) {
        this.console = console;
        workspace = new Workspace(setup).start();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Waits for the device, and fails if it does not open. */
    void awaitDevice() throws BadInputException {
        while (workspace.status().isStarting() && !stopping) {
            LockSupport.parkNanos(TICK_NANOS);
        }
        if (!workspace.status().problem().isEmpty()) {
            throw BadInputException.worded(workspace.status().problem());
        }
    }

    /** Waits a moment, shows new warnings, and tells whether to go on. */
    boolean tick() {
        LockSupport.parkNanos(TICK_NANOS);
        console.warn(workspace.warnings());
        return !stopping;
    }

    @Override
    public void close() {
        workspace.close();
        console.endStatus();
        console.out.flush();
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has been released above.
        }
    }

    /** Holds the JVM's exit until the sound has faded and the summary is out. */
    private void stop() {
        stopping = true;
        try {
            finished.await(5, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

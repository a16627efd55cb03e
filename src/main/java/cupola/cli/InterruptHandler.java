package cupola.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command stop cleanly on Ctrl-C or a termination signal. Its shutdown hook sets a flag, which the command
 * polls, and then delays the JVM's exit until the handler is closed, for at most eight seconds. That gives the sound
 * time to fade out and the command time to print its summary.
 */
final class InterruptHandler implements AutoCloseable {
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::delayExit, "cupola-signal");
    private volatile boolean requested;

    InterruptHandler() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns true once the JVM has been asked to exit. Any thread may call it. */
    boolean isRequested() {
        return requested;
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is already running, and the count-down above lets it finish.
        }
    }

    private void delayExit() {
        requested = true;
        try {
            finished.await(8, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

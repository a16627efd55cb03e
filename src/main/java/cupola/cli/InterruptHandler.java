package cupola.cli;

import cupola.report.Faults;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command stop cleanly on Ctrl-C or a termination signal. Its shutdown hook sets a flag, which the command
 * polls, and then delays the JVM's exit until the handler is closed, for at most eight seconds. That gives the sound
 * time to fade out and the command time to print its summary.
 */
final class InterruptHandler implements AutoCloseable {
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = Faults.thread("cupola-signal", this::delayExit);
    private volatile boolean requested;
    private volatile int status;

    InterruptHandler() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns true once the JVM has been asked to exit. Any thread may call it. */
    boolean isRequested() {
        return requested;
    }

    /**
     * Takes the command's exit status, and returns it. If it is not 0, the JVM ends with it even when a signal has
     * stopped the command, whose own status would hide the failure.
     */
    int exitWith(int commandStatus) {
        status = commandStatus;
        return commandStatus;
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
        if (status != 0) {
            Runtime.getRuntime().halt(status);
        }
    }
}

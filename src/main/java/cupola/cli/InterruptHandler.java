package cupola.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Notices Ctrl-C, and holds the JVM's exit until it is closed, so that the sound can fade and a summary come out. */
final class InterruptHandler implements AutoCloseable {
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::delayExit, "cupola-signal");
    private volatile boolean requested;

    InterruptHandler() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean hasCome() {
        return requested;
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has been released above.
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

package cupola.device.driver;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Lets a control thread wait, for a limited time, for what a sound system's own threads bring about. */
public final class Patience {
    private Patience() {}

    /**
     * Polls a condition for up to {@code millis}, and returns true if it came true in time. An interrupt does not end
     * the wait, and is restored afterwards.
     */
    public static boolean await(int millis, BooleanSupplier condition) {
        boolean interrupted = false;
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - start < millis * 1_000_000L) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(1_000_000);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return condition.getAsBoolean();
    }

    /** Waits until a device has played the audio that it has buffered, but for no more than half a second. */
    public static void drain(double latencySeconds) {
        await((int) Math.ceil(1000 * Math.min(latencySeconds, 0.5)), () -> false);
    }
}

package cupola.device;

/**
 * Counts the faults that have ended a device in a row, and says how long to wait before it is opened again: not at all
 * after the first, and twice as long after each further one. Only one control thread uses it.
 */
public final class FaultStreak {
    private static final int TOO_MANY = 5;
    private static final long FIRST_WAIT_NANOS = 250_000_000;
    /** A fault that comes this long after the last one starts a new streak. */
    private static final long STEADY_NANOS = 15_000_000_000L;

    private int count;
    private long lastAt;

    /** Counts a fault that has just happened. */
    public void add() {
        long now = System.nanoTime();
        count = count > 0 && now - lastAt < STEADY_NANOS ? Math.min(TOO_MANY, count + 1) : 1;
        lastAt = now;
    }

    public void clear() {
        count = 0;
    }

    /** Returns true while it is too early to open the device again. */
    public boolean isWaiting() {
        return count > 1 && System.nanoTime() - lastAt < FIRST_WAIT_NANOS << (count - 2);
    }

    /** Returns true if so many faults have followed each other that another try is unlikely to help. */
    public boolean isHopeless() {
        return count >= TOO_MANY;
    }
}

package cupola.engine;

import cupola.engine.source.LoadShedder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/**
 * The CPU safety. It measures each callback against its deadline, lowers the quality by a level after a few overloads
 * in a row, and raises it again after a spell of light load. It only chooses the level; the source mixer and
 * {@link LoadShedder} act on it.
 *
 * <p>It belongs to the audio thread, except for {@link #describe} and {@link #percentile}.
 */
public final class LoadGovernor {

    private static final List<String> LEVEL_DESCRIPTIONS = List.of(
            "full quality",
            "gains every 2 steps",
            "gains every 4 steps",
            LoadShedder.KEPT_SPEAKERS + " speakers a source",
            "quietest sources dropped");

    /** A callback that takes more than this share of its period is an overload. */
    private static final double OVERLOAD = 0.9;

    private static final int OVERLOADS_TO_STEP_DOWN = 3;

    /** Callbacks must stay below this share of their period for the quality to go back up. */
    private static final double RELAXED = 0.7;

    private static final double SECONDS_TO_STEP_BACK = 2;
    private static final double SMOOTHING_SECONDS = 0.25;
    private static final int BINS_PER_PERIOD = 1000;

    private int level;

    /** The share of its period that a callback takes, smoothed for display. */
    float load;

    /** Counts callbacks by their share of the period. The last bin has all that took two periods or more. */
    private final AtomicLongArray histogram = new AtomicLongArray(2 * BINS_PER_PERIOD + 1);

    /** The number of overloads in a row. */
    private int overloads;

    private double relaxedSeconds;

    /** Returns a short phrase that tells the user what a safety level does. */
    public static String describe(int level) {
        return LEVEL_DESCRIPTIONS.get(level);
    }

    /**
     * Returns the safety level, from 0 for full quality to {@link LoadShedder#FEW_SOURCES}. Threads other than the
     * audio thread find it in the engine's readout.
     */
    public int level() {
        return level;
    }

    /**
     * Sets the safety level without an overload, for the warm-up and for tests. Call it on the thread that renders. The
     * next measured callback can change the level again.
     */
    public void forceLevel(int forced) {
        level = forced;
    }

    /**
     * Records how long a callback took, and moves the safety level by one step if that is due.
     *
     * @param period the duration of the callback's audio, in seconds
     * @param mayThin whether the user allows the levels that leave out speakers and sources
     */
    void measure(double seconds, double period, boolean mayThin) {
        double share = seconds / period;
        int bin = (int) Math.min(2 * BINS_PER_PERIOD, share * BINS_PER_PERIOD);
        histogram.setRelease(bin, histogram.getPlain(bin) + 1);
        load += (float) (Math.min(1, period / SMOOTHING_SECONDS) * (share - load));
        overloads = share > OVERLOAD ? overloads + 1 : 0;
        relaxedSeconds = share < RELAXED ? relaxedSeconds + period : 0;
        if (overloads == OVERLOADS_TO_STEP_DOWN) {
            overloads = 0;
            level++;
        } else if (relaxedSeconds >= SECONDS_TO_STEP_BACK) {
            relaxedSeconds = 0;
            level--;
        }
        level = Math.clamp(level, 0, mayThin ? LoadShedder.FEW_SOURCES : LoadShedder.FEW_SPEAKERS - 1);
    }

    /**
     * Returns the share of the period within which a fraction, 0 to 1, of all callbacks ended. This allocates, and is
     * meant for threads other than the audio thread.
     */
    public double percentile(double fraction) {
        long[] counts =
                IntStream.range(0, histogram.length()).mapToLong(histogram::get).toArray();
        long remaining = (long) Math.ceil(fraction * Arrays.stream(counts).sum());
        int bin = 0;
        while (bin < counts.length - 1 && remaining > counts[bin]) {
            remaining -= counts[bin++];
        }
        return (bin + 1.0) / BINS_PER_PERIOD;
    }
}

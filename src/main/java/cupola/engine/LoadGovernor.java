package cupola.engine;

import cupola.engine.source.LoadShedder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Measures each callback against its deadline, and steps the quality down and back up. Audio thread. */
public final class LoadGovernor {

    private static final List<String> LEVEL_DESCRIPTIONS = List.of(
            "full quality",
            "gains every 2 steps",
            "gains every 4 steps",
            LoadShedder.SPEAKERS + " speakers a source",
            "quietest sources dropped");
    private static final double OVERLOAD = 0.9;
    private static final int OVERLOADS_TO_STEP_DOWN = 3;
    private static final double RELAXED = 0.7;
    private static final double SECONDS_TO_STEP_BACK = 2;
    private static final double SMOOTHING_SECONDS = 0.25;
    private static final int BINS_PER_PERIOD = 1000;

    private int level;
    float load;
    /** Callbacks by their share of the period; the last bin has all from two periods up. */
    private final AtomicLongArray histogram = new AtomicLongArray(2 * BINS_PER_PERIOD + 1);

    private int overloads;
    private double relaxedSeconds;

    /** What a safety level does, for people. */
    public static String describe(int level) {
        return LEVEL_DESCRIPTIONS.get(level);
    }

    public int level() {
        return level;
    }

    public void forceLevel(int forced) {
        level = forced;
    }

    /** Records a callback that took {@code seconds} of a {@code period}. */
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

    /** The share of the period within which a fraction of all callbacks ended. Any thread. */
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

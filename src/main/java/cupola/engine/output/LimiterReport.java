package cupola.engine.output;

import cupola.dsp.Limiter;
import java.util.Arrays;

/** Counts what the limiter did to each output of a render. It belongs to the thread that renders. */
public final class LimiterReport {
    private final long[] changedSamples;
    private final float[] lowestGains;

    public LimiterReport(int channels) {
        changedSamples = new long[channels];
        lowestGains = new float[channels];
        Arrays.fill(lowestGains, 1);
    }

    /** Returns how many of an output's samples were lowered. Silent ones do not count. */
    public long changedSamples(int channel) {
        return changedSamples[channel];
    }

    /** Returns the most that one of those samples was lowered by. */
    public float reductionDb(int channel) {
        return Limiter.reductionDb(lowestGains[channel]);
    }

    /**
     * Adds the frames that were copied from the index {@code from} of a block to the index {@code at} of the outputs.
     */
    public void add(OutputBlock source, LimiterGains gains, int from, float[][] out, int at, int frames) {
        for (int channel = 0; channel < out.length; channel++) {
            LimiterGains.Span span = source.gainOf(channel, gains);
            for (int i = 0; i < frames && span.lowest() < 1 && channel != source.timecodeChannel(); i++) {
                float gain = span.from + source.block.ramp[from + i] * (span.to - span.from);
                if (gain < 1 && out[channel][at + i] != 0) {
                    changedSamples[channel]++;
                    lowestGains[channel] = Math.min(lowestGains[channel], gain);
                }
            }
        }
    }
}

package cupola.dsp;

import java.util.Arrays;

/**
 * One side, low-pass or high-pass, of a fourth-order Linkwitz-Riley crossover. The two sides sum to an all-pass. It is
 * made of two state-variable sections, which stay clean while the frequency moves. An instance filters one signal, on
 * one thread.
 */
public final class Crossover {
    private static final double DAMPING = Math.sqrt(2);

    private final boolean high;
    private final double[] state = new double[4];

    /** Creates the high-pass side if {@code high}, and otherwise the low-pass side. */
    public Crossover(boolean high) {
        this.high = high;
    }

    /** Returns the pre-warped coefficient that {@link #process} takes for a crossover frequency. */
    public static double tuning(double hertz, int sampleRate) {
        return Math.tan(Math.PI * hertz / sampleRate);
    }

    /** Clears the filter's memory of earlier input. */
    public void reset() {
        Arrays.fill(state, 0);
    }

    /** Filters frames from the index {@code at} of {@code in} into the start of {@code out}. */
    public void process(float[] in, int at, int frames, double tuning, float[] out) {
        double scale = 1 / (1 + tuning * (tuning + DAMPING));
        double feedback = tuning + DAMPING;
        for (int i = 0; i < frames; i++) {
            double value = in[at + i];
            for (int section = 0; section < 4; section += 2) {
                double above = (value - feedback * state[section] - state[section + 1]) * scale;
                double band = tuning * above + state[section];
                double below = tuning * band + state[section + 1];
                state[section] = band + tuning * above;
                state[section + 1] = below + tuning * band;
                value = high ? above : below;
            }
            out[i] = (float) value;
        }
        // A state that has all but decayed is cleared, so that it does not become denormal.
        for (int i = 0; i < state.length; i++) {
            state[i] = Math.abs(state[i]) < 1e-20 ? 0 : state[i];
        }
    }
}

package cupola.dsp;

import java.util.Arrays;

/**
 * A fourth-order Linkwitz-Riley filter, as two state-variable sections, which stay clean while the frequency moves.
 * Its low and high outputs sum to an all-pass. One thread.
 */
public final class Crossover {
    private static final double DAMPING = Math.sqrt(2);

    private final boolean high;
    private final double[] state = new double[4];

    public Crossover(boolean high) {
        this.high = high;
    }

    /** The coefficient that {@link #process} takes. */
    public static double tuning(double hertz, int sampleRate) {
        return Math.tan(Math.PI * hertz / sampleRate);
    }

    public void reset() {
        Arrays.fill(state, 0);
    }

    /** Filters frames of {@code in} into the start of {@code out}. */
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
        for (int i = 0; i < state.length; i++) {
            state[i] = Math.abs(state[i]) < 1e-20 ? 0 : state[i];
        }
    }
}

package cupola.dsp;

/**
 * The pre-filter of wave field synthesis. Its gain rises by 3 dB an octave up to a given frequency, and is flat at 1
 * above that. An instance filters one signal, on the audio thread.
 */
public final class HalfDerivative {
    /** The number of first-order shelving filters that approximate the slope. Each covers two octaves. */
    private static final int SHELVES = 3;

    private final double[] zeros = new double[SHELVES];
    private final double[] poles = new double[SHELVES];
    private final double[] states = new double[SHELVES];
    private final double gain;

    /** Creates a filter that levels off at {@code hertz}, or at a quarter of the sample rate if that is lower. */
    public HalfDerivative(double hertz, int rate) {
        double product = 1;
        double top = Math.min(hertz, rate / 4.0);
        for (int i = 0; i < SHELVES; i++) {
            double pole = Math.tan(Math.PI * top / Math.sqrt(2) / Math.pow(4, i) / rate);
            double zero = pole / 2;
            poles[i] = (1 - pole) / (1 + pole);
            zeros[i] = (1 - zero) / (1 + zero);
            product *= (1 + zero) / (1 + pole);
        }
        gain = product;
    }

    /** Filters the start of a row in place. */
    public void process(float[] row, int frames) {
        for (int i = 0; i < frames; i++) {
            // The offset keeps silence from decaying into denormal numbers.
            double value = gain * row[i] + 1e-50;
            for (int shelf = 0; shelf < SHELVES; shelf++) {
                double out = value + states[shelf];
                states[shelf] = poles[shelf] * out - zeros[shelf] * value;
                value = out;
            }
            row[i] = Math.abs(value) < 1e-18 ? 0 : (float) value;
        }
    }
}

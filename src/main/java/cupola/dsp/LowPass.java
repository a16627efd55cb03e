package cupola.dsp;

/** A two-pole Butterworth low-pass, whose cutoff can change with each block. It filters one signal, on one thread. */
public final class LowPass {
    private float in1;
    private float in2;
    private float out1;
    private float out2;

    /** Filters the start of a row in place. {@code tuning} sets the cutoff, and comes from {@link Crossover#tuning}. */
    public void process(float[] row, int frames, float tuning) {
        float damping = (float) Math.sqrt(2) * tuning;
        float square = tuning * tuning;
        float scale = 1 / (1 + damping + square);
        float gain = square * scale;
        float first = 2 * (1 - square) * scale;
        float second = (damping - 1 - square) * scale;
        float x1 = in1;
        float x2 = in2;
        float y1 = out1;
        float y2 = out2;
        for (int i = 0; i < frames; i++) {
            // The offset keeps silence from decaying into denormal numbers.
            float x = row[i];
            float y = gain * (x + x2 + 2 * x1) + 1e-20f + second * y2 + first * y1;
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            row[i] = y;
        }
        in1 = x1;
        in2 = x2;
        out1 = y1;
        out2 = y2;
    }
}

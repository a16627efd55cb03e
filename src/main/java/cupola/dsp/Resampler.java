package cupola.dsp;

import java.math.BigInteger;

/**
 * A polyphase sample-rate converter with a Kaiser-windowed sinc filter. It keeps no signal between calls: an output
 * frame depends only on its number, so the result is the same after any seek. The response is flat to 0.45 of the lower
 * rate, and 100 dB down from half of that rate on. An instance belongs to one thread at a time.
 */
public final class Resampler {
    private static final int TAPS_AT_LOWER_RATE = 144;

    /** The middle of the filter's transition band, as a fraction of the lower rate. */
    private static final double CUTOFF = 0.475;

    private static final double KAISER_BETA = 11;

    /** Ratios that need more filter phases than this interpolate between two neighbouring ones. */
    private static final int MAX_PHASES = 2048;

    /** With {@code down}, the ratio of the output rate to the input rate in lowest terms. */
    private final long up;

    private final long down;
    private final int taps;
    private final float[][] phases;
    private final FilterKernel filter = new FilterKernel();

    public Resampler(int fromRate, int toRate) {
        int common =
                BigInteger.valueOf(fromRate).gcd(BigInteger.valueOf(toRate)).intValue();
        up = toRate / common;
        down = fromRate / common;
        double band = Math.min(1, (double) toRate / fromRate);
        taps = Math.ceilDiv((int) Math.ceil(TAPS_AT_LOWER_RATE / band), 16) * 16;
        int count = (int) Math.min((double) up, Math.ceil(MAX_PHASES * band));
        phases = new float[count + 1][taps];
        double scale = 2 * CUTOFF * band;
        for (int phase = 0; phase <= count; phase++) {
            for (int tap = 0; tap < taps; tap++) {
                double offset = tap + 1 - taps / 2.0 - (double) phase / count;
                double edge = 2 * offset / taps;
                double angle = 2 * Math.PI * CUTOFF * band * offset;
                phases[phase][tap] =
                        (float) (scale * (angle == 0 ? 1 : Math.sin(angle) / angle) * kaiser(edge, KAISER_BETA));
            }
        }
    }

    /** Returns the first input frame that an output frame needs. It is negative near the start. */
    public long firstInput(long outputFrame) {
        return Math.floorDiv(outputFrame * down, up) - taps / 2 + 1;
    }

    /** Returns how many output frames it takes to cover a number of input frames. */
    public long outputFrames(long inputFrames) {
        return Math.ceilDiv(inputFrames * up, down);
    }

    /** Returns a number of input frames that is enough for any run of {@code outputFrames}. */
    public int inputFrames(int outputFrames) {
        return (int) (outputFrames * down / up) + taps + 2;
    }

    /**
     * Fills {@code out} with the output from the frame {@code outputFrame} on. {@code in} must start at that frame's
     * {@link #firstInput}, and have at least {@link #inputFrames} for the length of {@code out}.
     */
    public void process(float[] in, long outputFrame, float[] out) {
        int count = phases.length - 1;
        double phasesPerStep = (double) count / up;
        int wholeStep = (int) (down / up);
        long partStep = down % up;
        long part = Math.floorMod(outputFrame * down, up);
        int at = 0;
        for (int i = 0; i < out.length; i++) {
            double exact = part * phasesPerStep;
            int phase = (int) exact;
            float value = filter.apply(phases[phase], in, at);
            out[i] = count == up
                    ? value
                    : value + (float) (exact - phase) * (filter.apply(phases[phase + 1], in, at) - value);
            at += wholeStep;
            part += partStep;
            if (part >= up) {
                part -= up;
                at++;
            }
        }
    }

    /** Returns a Kaiser window, which is 1 in its middle, at a place between its edges -1 and 1. */
    public static double kaiser(double place, double beta) {
        return bessel(beta * Math.sqrt(Math.max(0, 1 - place * place))) / bessel(beta);
    }

    /** Returns the modified Bessel function I0, which shapes the Kaiser window. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}

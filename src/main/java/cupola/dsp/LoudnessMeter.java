package cupola.dsp;

import cupola.dsp.loudness.GatedLoudness;
import cupola.dsp.loudness.KWeighting;

/**
 * Measures the loudness and true peak of two channels, as ITU-R BS.1770 defines them. An instance belongs to one
 * thread. It allocates, so that must not be the audio thread.
 */
public final class LoudnessMeter {
    private static final int TAPS = 32;
    private static final int OVERSAMPLING = 4;

    /** A bound on how far the signal between samples can exceed them: more than any phase's summed tap magnitudes. */
    private static final float MAX_OVERSHOOT = 3;

    private final KWeighting[] weightings;
    private final GatedLoudness loudness = new GatedLoudness();

    /** The filters that interpolate between samples for the true peak, one for each position. */
    private final float[][] phases = new float[OVERSAMPLING - 1][TAPS];

    /** Each channel's latest samples, stored twice over so that they always lie in one run. */
    private final float[][] recent = new float[2][2 * TAPS];

    private final FilterKernel filter = new FilterKernel();

    /** For each channel, how many samples in a row have been too quiet to make a new true peak. */
    private final int[] quietFor = new int[2];

    private final int stepFrames;
    private double sum;
    private long frames;
    private float peak;

    public LoudnessMeter(int rate) {
        stepFrames = rate / 10;
        weightings = new KWeighting[] {new KWeighting(rate), new KWeighting(rate)};
        for (int phase = 0; phase < phases.length; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double angle = Math.PI * (tap + 1 - TAPS / 2.0 - (phase + 1.0) / OVERSAMPLING);
                phases[phase][tap] = (float) (Math.sin(angle) / angle * (0.5 + 0.5 * Math.cos(2 * angle / TAPS)));
            }
        }
    }

    /** Measures one more frame. */
    public void add(float left, float right) {
        sum += weighted(0, left) + weighted(1, right);
        if (++frames % stepFrames == 0) {
            loudness.addStep(sum / stepFrames);
            sum = 0;
        }
    }

    /** Returns the loudness of the last 400 ms, in LUFS. */
    public double momentary() {
        return loudness.momentary();
    }

    /** Returns the loudness of the last 3 s, in LUFS. */
    public double shortTerm() {
        return loudness.shortTerm();
    }

    /** Returns the gated loudness of all frames so far, in LUFS. It is negative infinity if none passed the gate. */
    public double integrated() {
        return loudness.integrated();
    }

    /** Returns the highest true peak so far, in dBTP. */
    public double truePeak() {
        return 20 * Math.log10(peak);
    }

    /** Updates the true peak with a sample, and returns the square of the K-weighted sample. */
    private double weighted(int channel, float sample) {
        int at = (int) (frames % TAPS);
        recent[channel][at] = sample;
        recent[channel][at + TAPS] = sample;
        peak = Math.max(peak, Math.abs(sample));
        // Between samples this quiet there can be no new peak.
        quietFor[channel] = Math.abs(sample) * MAX_OVERSHOOT <= peak ? Math.min(TAPS, quietFor[channel] + 1) : 0;
        for (int phase = 0; phase < phases.length && quietFor[channel] < TAPS; phase++) {
            peak = Math.max(peak, Math.abs(filter.apply(phases[phase], recent[channel], at + 1)));
        }
        return weightings[channel].square(sample);
    }
}

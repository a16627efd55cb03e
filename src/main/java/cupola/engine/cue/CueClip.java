package cupola.engine.cue;

import cupola.engine.block.Smoothing;
import cupola.mix.Cue;
import cupola.mix.Decibels;

/** A cue with its audio at the engine's rate, ready to be fired. Immutable. */
public final class CueClip {
    /** Where a trim or a loop cuts into the sound, this is the least that hides the cut. */
    private static final double SHORTEST_FADE = 0.002;

    final Cue cue;
    final float[] samples;
    final int first;
    final int length;
    final int fadeIn;
    final int fadeOut;
    /** The frames over which a loop's end is faded into its start. */
    final int overlap;

    final double gain;
    /** The frame of the piece at which it fires by itself, or -1. */
    final long at;

    final double azimuth;
    final double elevation;
    final double turn;
    final double rise;

    public CueClip(Cue cue, float[] samples, int rate) {
        this.cue = cue;
        this.samples = samples;
        first = (int) Math.min(samples.length, Math.round(cue.get(Cue.Setting.TRIM_IN) * rate));
        length = (int) Math.max(0, samples.length - first - Math.round(cue.get(Cue.Setting.TRIM_OUT) * rate));
        fadeIn = (int) (rate * Math.max(cue.get(Cue.Setting.FADE_IN), first > 0 ? SHORTEST_FADE : 0));
        fadeOut = (int) (rate * Math.max(cue.get(Cue.Setting.FADE_OUT), SHORTEST_FADE));
        overlap = cue.loop() ? Math.min(length / 2, (int) (rate * Smoothing.JOIN)) : 0;
        gain = Decibels.toGain(cue.get(Cue.Setting.GAIN_DB));
        at = cue.get(Cue.Setting.AT) < 0 ? -1 : Math.round(cue.get(Cue.Setting.AT) * rate);
        azimuth = cue.get(Cue.Setting.AZIMUTH);
        elevation = cue.get(Cue.Setting.ELEVATION);
        turn = cue.get(Cue.Setting.TURN);
        rise = cue.get(Cue.Setting.RISE);
    }

    public Cue cue() {
        return cue;
    }

    /** The trimmed clip with its fades and gain, as a preview plays it. */
    public float[] rendered() {
        float[] out = new float[length];
        for (int i = 0; i < length; i++) {
            out[i] = (float) gain * sample(i) * (overlap > 0 ? Math.min(1, (float) (length - i) / overlap) : 1);
        }
        return out;
    }

    /** The sample at a frame from its start. */
    float sample(long age) {
        float in = age < fadeIn ? (float) age / fadeIn : 1;
        if (overlap == 0) {
            return age >= length ? 0 : samples[first + (int) age] * in * Math.min(1, (float) (length - age) / fadeOut);
        }
        int period = length - overlap;
        int at = (int) (age % period);
        float value = samples[first + at];
        return in
                * (age < period || at >= overlap
                        ? value
                        : value + (1 - (float) at / overlap) * (samples[first + period + at] - value));
    }
}

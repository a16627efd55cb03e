package cupola.engine.cue;

import cupola.engine.block.Smoothing;
import cupola.mix.Cue;
import cupola.mix.Decibels;

/**
 * A cue with its audio, and with its settings converted to frames and linear gain, ready to be fired. It is immutable,
 * so a control thread can make it and any number of voices can play it.
 */
public final class CueClip {
    /** The shortest fade, in seconds, that hides the click where a trim or a loop cuts into the sound. */
    private static final double SHORTEST_FADE = 0.002;

    final Cue cue;

    /** The whole untrimmed audio. Clips with the same array count as one for the limit on a clip's voices. */
    final float[] samples;

    /** The index of the first sample after the trim. */
    final int first;

    /** The trimmed length, in frames. */
    final int length;

    /** The length of the fade-in, in frames. */
    final int fadeIn;

    /** The length in frames of the fade at the clip's end, and of the fade when the cue is stopped. */
    final int fadeOut;

    /** The number of frames over which a looping clip's end is cross-faded into its start; 0 if it does not loop. */
    final int loopOverlap;

    /** The cue's linear gain, without that of its group. */
    final double gain;

    /** The frame of the piece at which the cue fires by itself, or -1. */
    final long triggerFrame;

    /** The azimuth at which the cue starts, in degrees. */
    final double azimuth;

    /** The elevation at which the cue starts, in degrees. */
    final double elevation;

    /** The degrees that are added to the azimuth over the clip's length. */
    final double turn;

    /** The degrees that are added to the elevation over the clip's length. */
    final double rise;

    public final double untrimmedSeconds;

    /** Creates a clip from mono samples at the engine's rate. The array is shared, and must not change afterwards. */
    public CueClip(Cue cue, float[] samples, int rate) {
        this.cue = cue;
        this.samples = samples;
        untrimmedSeconds = (double) samples.length / rate;
        first = (int) Math.min(samples.length, Math.round(cue.get(Cue.Setting.TRIM_IN) * rate));
        length = (int) Math.max(0, samples.length - first - Math.round(cue.get(Cue.Setting.TRIM_OUT) * rate));
        fadeIn = (int) (rate * Math.max(cue.get(Cue.Setting.FADE_IN), first > 0 ? SHORTEST_FADE : 0));
        fadeOut = (int) (rate * Math.max(cue.get(Cue.Setting.FADE_OUT), SHORTEST_FADE));
        loopOverlap = cue.loop() ? Math.min(length / 2, (int) (rate * Smoothing.LOOP_EDGE)) : 0;
        gain = Decibels.toGain(cue.get(Cue.Setting.GAIN_DB));
        triggerFrame = cue.get(Cue.Setting.AT) < 0 ? -1 : Math.round(cue.get(Cue.Setting.AT) * rate);
        azimuth = cue.get(Cue.Setting.AZIMUTH);
        elevation = cue.get(Cue.Setting.ELEVATION);
        turn = cue.get(Cue.Setting.TURN);
        rise = cue.get(Cue.Setting.RISE);
    }

    public Cue cue() {
        return cue;
    }

    /** Returns a new array with the trimmed clip played once, with its fades and gain, for a preview. */
    public float[] rendered() {
        float[] out = new float[length];
        for (int i = 0; i < length; i++) {
            out[i] = (float) gain * sample(i) * (loopOverlap > 0 ? Math.min(1, (float) (length - i) / loopOverlap) : 1);
        }
        return out;
    }

    /** Returns the sample at {@code age} frames after the cue's start, with the fades and the loop but not the gain. */
    float sample(long age) {
        float in = age < fadeIn ? (float) age / fadeIn : 1;
        if (loopOverlap == 0) {
            return age >= length ? 0 : samples[first + (int) age] * in * Math.min(1, (float) (length - age) / fadeOut);
        }
        int period = length - loopOverlap;
        int at = (int) (age % period);
        float value = samples[first + at];
        return in
                * (age < period || at >= loopOverlap
                        ? value
                        : value + (1 - (float) at / loopOverlap) * (samples[first + period + at] - value));
    }
}

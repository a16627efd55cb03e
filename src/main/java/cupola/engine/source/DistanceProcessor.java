package cupola.engine.source;

import cupola.dsp.CatmullRom;
import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.mix.SourcePanSettings;
import cupola.pan.WfsArray;

/**
 * Applies one source's distance cues: attenuation, air absorption as a one-pole low-pass, and the propagation delay
 * that gives a Doppler shift. Its delay line is large, so it is built on a control thread. After that, only the audio
 * thread uses it.
 */
final class DistanceProcessor {

    /**
     * The low-pass's cutoff at twice the layout's radius. It is inversely proportional to the distance beyond the
     * radius.
     */
    private static final double CUTOFF_HERTZ = 12_000;

    /**
     * The most that the delay changes in each frame, in frames. A jump in distance glides at half the speed of sound.
     */
    private static final double MAX_DELAY_SLEW = 0.5;

    /** The shortest delay, which leaves the interpolation the newer samples that it needs. */
    private static final int MIN_DELAY_FRAMES = 2;

    /** The output of the last {@link #process}. */
    final float[] output = new float[Simd.BLOCK];

    private final float[] ring;
    private final int rate;
    private final double radius;

    /** The cross-fade from the undelayed signal, at 0, to the delayed one, at 1. */
    private final Ramp delayShare;

    private final Ramp gain;

    /** The coefficient of the one-pole low-pass, which has no effect at 1. */
    private final Ramp lowPassCoefficient;

    /** The length of the fade-in on what enters an empty delay line, so that its delayed start does not click. */
    private final int fadeInFrames;

    private int head;

    /** How many frames in the ring belong to what is playing now. Older ones are read as silence. */
    private int historyFrames;

    /** The delay at the end of the last block, in frames. */
    private double delay;

    private float lowPassState;

    DistanceProcessor(double radius, int rate) {
        this.radius = radius;
        this.rate = rate;
        ring = new float[Integer.highestOneBit(rate) * 2];
        delayShare = new Ramp(Smoothing.PARAMETER, rate);
        gain = new Ramp(Smoothing.FADER, rate);
        lowPassCoefficient = new Ramp(Smoothing.FADER, rate);
        gain.jumpTo(1);
        lowPassCoefficient.jumpTo(1);
        fadeInFrames = (int) (Smoothing.LOOP_EDGE * rate);
    }

    /**
     * Returns true if the cues are off and have faded out, so that processing would not change the signal. In that case
     * it also forgets the delay line's contents.
     */
    boolean isIdle(SourcePanSettings panSettings) {
        boolean idle = !panSettings.hasDistanceCues()
                && delayShare.to() == 0
                && gain.to() == 1
                && lowPassCoefficient.to() == 1;
        historyFrames = idle ? 0 : historyFrames;
        return idle;
    }

    /**
     * Processes one block from the index {@code at} of {@code in} into {@link #output}.
     *
     * @param distance the source's distance, where 1 is the layout's radius
     * @param restart true if the signal does not follow on from the last block's, so that the history is dropped and
     *     nothing ramps
     */
    void process(float[] in, int at, int frames, SourcePanSettings panSettings, double distance, boolean restart) {
        double metres = radius * distance;
        double beyond = Math.max(0, metres - radius);
        double wantedDelay =
                Math.clamp(metres / WfsArray.SPEED_OF_SOUND * rate, MIN_DELAY_FRAMES, ring.length - 2 * Simd.BLOCK);
        gain.setTarget(attenuation(panSettings, beyond), restart);
        lowPassCoefficient.setTarget(
                panSettings.air() && beyond > 0
                        ? 1 - Math.exp(-2 * Math.PI * CUTOFF_HERTZ * radius / beyond / rate)
                        : 1,
                restart);
        delayShare.setTarget(panSettings.doppler() ? 1 : 0, restart);
        historyFrames = restart ? 0 : historyFrames;
        delay = historyFrames == 0 ? wantedDelay : delay;
        gain.advance(frames);
        lowPassCoefficient.advance(frames);
        delayShare.advance(frames);
        double step = Math.clamp((wantedDelay - delay) / frames, -MAX_DELAY_SLEW, MAX_DELAY_SLEW);
        for (int i = 0; i < frames; i++) {
            float progress = (float) i / frames;
            float dry = in[at + i];
            head = (head + 1) & (ring.length - 1);
            ring[head] = dry * Math.min(1, (float) historyFrames / fadeInFrames);
            historyFrames = Math.min(ring.length, historyFrames + 1);
            float sample = dry + valueAt(delayShare, progress) * (readDelayed(delay + i * step) - dry);
            lowPassState += valueAt(lowPassCoefficient, progress) * (sample - lowPassState);
            output[i] = lowPassState * valueAt(gain, progress);
        }
        delay += frames * step;
        lowPassState = Math.abs(lowPassState) < 1e-18f ? 0 : lowPassState;
    }

    /** Returns the linear gain of a source that is {@code beyond} metres outside the layout's radius. */
    private double attenuation(SourcePanSettings panSettings, double beyond) {
        if (panSettings.attenuation() == SourcePanSettings.Attenuation.OFF) {
            return 1;
        }
        if (panSettings.attenuation() == SourcePanSettings.Attenuation.INVERSE) {
            return radius / (radius + beyond);
        }
        return Math.max(0, 1 - beyond / Math.max(0.01, panSettings.maxMetres() - radius));
    }

    /** Returns the input from a fractional number of frames ago, by cubic interpolation. */
    private float readDelayed(double frames) {
        int whole = (int) frames;
        float t = (float) (frames - whole);
        return CatmullRom.between(
                sampleAgo(whole - 1), sampleAgo(whole), sampleAgo(whole + 1), sampleAgo(whole + 2), t);
    }

    private float sampleAgo(int frames) {
        return frames < historyFrames ? ring[(head - frames) & (ring.length - 1)] : 0;
    }

    /** Returns a ramp's value at a fraction of the way through the block. */
    private static float valueAt(Ramp ramp, float progress) {
        return ramp.from() + progress * (ramp.to() - ramp.from());
    }
}

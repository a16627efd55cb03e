package cupola.engine.source;

import cupola.dsp.CatmullRom;
import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Smoothing;
import cupola.mix.SourcePanSettings;
import cupola.pan.WfsArray;

/** A source's distance cues: attenuation, dulling and delay. Built on any thread; then the audio thread's. */
final class DistanceProcessor {

    /** At twice the layout's radius; it falls in proportion to the distance beyond the radius. */
    private static final double CUTOFF_HERTZ = 12_000;
    /** Frames of delay for each frame: a jump in distance glides at half the speed of sound. */
    private static final double MAX_DELAY_SLEW = 0.5;

    private static final int MIN_DELAY_FRAMES = 2;

    final float[] row = new float[Simd.BLOCK];
    private final float[] ring;
    private final int rate;
    private final double radius;
    private final Ramp delayShare;
    private final Ramp gain;
    private final Ramp lowPassCoefficient;
    private final int fadeInFrames;
    private int head;
    /** Frames of the ring that belong to what plays now. */
    private int historyFrames;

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
        fadeInFrames = (int) (Smoothing.JOIN * rate);
    }

    /** Whether it would leave a signal as it is. */
    boolean isIdle(SourcePanSettings panSettings) {
        boolean idle = !panSettings.hasDistanceCues()
                && delayShare.to() == 0
                && gain.to() == 1
                && lowPassCoefficient.to() == 1;
        historyFrames = idle ? 0 : historyFrames;
        return idle;
    }

    /** Fills {@link #row}. {@code afresh} if the signal does not follow on from the last block's. */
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
            row[i] = lowPassState * valueAt(gain, progress);
        }
        delay += frames * step;
        lowPassState = Math.abs(lowPassState) < 1e-18f ? 0 : lowPassState;
    }

    private double attenuation(SourcePanSettings panSettings, double beyond) {
        if (panSettings.attenuation() == SourcePanSettings.Attenuation.OFF) {
            return 1;
        }
        if (panSettings.attenuation() == SourcePanSettings.Attenuation.INVERSE) {
            return radius / (radius + beyond);
        }
        return Math.max(0, 1 - beyond / Math.max(0.01, panSettings.maxMetres() - radius));
    }

    private float readDelayed(double frames) {
        int whole = (int) frames;
        float t = (float) (frames - whole);
        return CatmullRom.between(
                sampleAgo(whole - 1), sampleAgo(whole), sampleAgo(whole + 1), sampleAgo(whole + 2), t);
    }

    private float sampleAgo(int frames) {
        return frames < historyFrames ? ring[(head - frames) & (ring.length - 1)] : 0;
    }

    private static float valueAt(Ramp ramp, float progress) {
        return ramp.from() + progress * (ramp.to() - ramp.from());
    }
}

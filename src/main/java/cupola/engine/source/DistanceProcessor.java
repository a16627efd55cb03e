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
    private static final double FASTEST = 0.5;

    private static final int SHORTEST = 2;

    final float[] row = new float[Simd.BLOCK];
    private final float[] ring;
    private final int rate;
    private final double radius;
    private final Ramp delayed;
    private final Ramp gain;
    private final Ramp opening;
    private final int joinFrames;
    private int head;
    /** Frames of the ring that belong to what plays now. */
    private int remembered;

    private double delay;
    private float smoothed;

    DistanceProcessor(double radius, int rate) {
        this.radius = radius;
        this.rate = rate;
        ring = new float[Integer.highestOneBit(rate) * 2];
        delayed = new Ramp(Smoothing.PARAMETER, rate);
        gain = new Ramp(Smoothing.FADER, rate);
        opening = new Ramp(Smoothing.FADER, rate);
        gain.jumpTo(1);
        opening.jumpTo(1);
        joinFrames = (int) (Smoothing.JOIN * rate);
    }

    /** Whether it would leave a signal as it is. */
    boolean isIdle(SourcePanSettings panSettings) {
        boolean idle = !panSettings.hasDistanceCues() && delayed.to() == 0 && gain.to() == 1 && opening.to() == 1;
        remembered = idle ? 0 : remembered;
        return idle;
    }

    /** Fills {@link #row}. {@code afresh} if the signal does not follow on from the last block's. */
    void process(float[] in, int at, int frames, SourcePanSettings panSettings, double distance, boolean afresh) {
        double metres = radius * distance;
        double beyond = Math.max(0, metres - radius);
        double wanted = Math.clamp(metres / WfsArray.SPEED_OF_SOUND * rate, SHORTEST, ring.length - 2 * Simd.BLOCK);
        gain.setTarget(attenuation(panSettings, beyond), afresh);
        opening.setTarget(
                panSettings.air() && beyond > 0
                        ? 1 - Math.exp(-2 * Math.PI * CUTOFF_HERTZ * radius / beyond / rate)
                        : 1,
                afresh);
        delayed.setTarget(panSettings.doppler() ? 1 : 0, afresh);
        remembered = afresh ? 0 : remembered;
        delay = remembered == 0 ? wanted : delay;
        gain.advance(frames);
        opening.advance(frames);
        delayed.advance(frames);
        double step = Math.clamp((wanted - delay) / frames, -FASTEST, FASTEST);
        for (int i = 0; i < frames; i++) {
            float progress = (float) i / frames;
            float dry = in[at + i];
            head = (head + 1) & (ring.length - 1);
            ring[head] = dry * Math.min(1, (float) remembered / joinFrames);
            remembered = Math.min(ring.length, remembered + 1);
            float sample = dry + between(delayed, progress) * (behind(delay + i * step) - dry);
            smoothed += between(opening, progress) * (sample - smoothed);
            row[i] = smoothed * between(gain, progress);
        }
        delay += frames * step;
        smoothed = Math.abs(smoothed) < 1e-18f ? 0 : smoothed;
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

    private float behind(double frames) {
        int whole = (int) frames;
        float t = (float) (frames - whole);
        return CatmullRom.between(past(whole - 1), past(whole), past(whole + 1), past(whole + 2), t);
    }

    private float past(int frames) {
        return frames < remembered ? ring[(head - frames) & (ring.length - 1)] : 0;
    }

    private static float between(Ramp ramp, float progress) {
        return ramp.from() + progress * (ramp.to() - ramp.from());
    }
}

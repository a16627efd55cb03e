package cupola.engine.output;

import cupola.dsp.Limiter;
import java.util.Arrays;

/**
 * Readies samples for a file or a device that takes integers. It keeps rounding from taking them past the ceiling, and
 * at 16 bits it adds dither: triangular noise of one step either way, which turns the distortion of rounding into a
 * steady hiss. Dithered samples are whole numbers of steps, so whatever converts them later does not change them.
 *
 * <p>The noise depends only on the frame's number and the channel, so it is the same at any buffer size. A channel that
 * carries nothing gets none. It does not allocate, and belongs to the thread that renders.
 */
public final class Quantiser {
    private static final int DITHERED_BITS = 16;
    private static final int FULL_SCALE = 1 << (DITHERED_BITS - 1);

    /** The dither stops once a channel has been exactly zero for this long. */
    private static final double SILENCE_SECONDS = 0.02;

    private final int bits;
    private final boolean dithers;
    private final int silenceFrames;

    /** For each channel, how many samples in a row have been zero, up to {@link #silenceFrames}. */
    private final int[] zeros;

    private long frame;

    /**
     * Creates a quantiser whose channels all count as silent so far.
     *
     * @param bits the size of the integers, or 32 for floats, which are left alone
     * @param dither whether 16-bit samples are dithered
     * @param firstFrame the number of the first frame that it will be given
     */
    public Quantiser(int channels, int bits, boolean dither, long firstFrame, int rate) {
        this.bits = bits;
        dithers = dither && bits == DITHERED_BITS;
        silenceFrames = (int) (SILENCE_SECONDS * rate);
        zeros = new int[channels];
        Arrays.fill(zeros, silenceFrames);
        frame = firstFrame;
    }

    /** Processes the next frames of every channel in place. They must not pass the linear ceiling as they come in. */
    public void process(float[][] samples, int frames, float ceiling) {
        process(samples, frames, ceiling, -1);
    }

    /** Does the same, but leaves alone the channel that carries timecode, to which no ceiling applies. */
    public void process(float[][] samples, int frames, float ceiling, int timecodeChannel) {
        float highest = bits < Float.SIZE ? Limiter.onStep(ceiling, bits) : ceiling;
        for (int channel = 0; channel < samples.length; channel++) {
            if (channel == timecodeChannel) {
                continue;
            }
            if (dithers) {
                dither(channel, samples[channel], frames, (int) (highest * FULL_SCALE));
            } else if (highest < ceiling) {
                clip(samples[channel], frames, highest);
            }
        }
        frame += frames;
    }

    private static void clip(float[] samples, int frames, float highest) {
        for (int i = 0; i < frames; i++) {
            samples[i] = Math.max(-highest, Math.min(highest, samples[i]));
        }
    }

    private void dither(int channel, float[] samples, int frames, int mostSteps) {
        int highest = Math.min(mostSteps, FULL_SCALE - 1);
        int run = zeros[channel];
        for (int i = 0; i < frames; i++) {
            run = samples[i] == 0 ? Math.min(run + 1, silenceFrames) : 0;
            if (run < silenceFrames) {
                int steps = (int) Math.rint((double) samples[i] * FULL_SCALE + noise(channel, frame + i));
                samples[i] = (float) Math.max(-mostSteps, Math.min(highest, steps)) / FULL_SCALE;
            }
        }
        zeros[channel] = run;
    }

    /** Returns noise from -1 to 1 with a triangular density: the sum of the two halves of a SplitMix64 hash. */
    private static double noise(int channel, long frame) {
        long hash = (((long) channel << 48) + frame + 1) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
        hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
        hash ^= hash >>> 31;
        return ((hash >> 32) + (int) hash) * 0x1p-32;
    }
}

package cupola.stream;

import cupola.dsp.Resampler;
import cupola.dsp.Simd;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream between its samples and slightly off its speed, for following another clock. It resamples the tracks
 * before they are mixed, so the limiter, the live inputs and the render nodes keep the device's own clock. On whole
 * samples and at the proper speed, it changes nothing. Only the audio thread uses it.
 */
public final class Varispeed {
    /** The largest share by which the speed may be off. */
    public static final double MOST_DEVIATION = 0.003;

    /** How many frames before and after a position must be loaded to read a block from there. */
    public static final int MARGIN = 2 * Simd.BLOCK;

    /** The filter is a Kaiser-windowed sinc, which reaches this many samples to each side. */
    private static final int REACH = 24;

    /** Within a block the position drifts by a part of a sample, which takes one more tap on each side. */
    private static final int TAPS = 2 * REACH + 2;

    private static final int STEPS_PER_SAMPLE = 512;
    private static final double KAISER_BETA = 10;

    /** One side of the filter, finely enough to be interpolated along straight lines. */
    private static final float[] SINC = sinc();

    private static final int ROWS = 3;

    private final AudioStream stream;
    private final Page block;
    private final float[] taps = new float[TAPS * Simd.BLOCK];
    private final float[] input = new float[ROWS * Simd.BLOCK];
    private final @Nullable Page[] pages = new Page[ROWS];
    private final int[] firstRows = new int[ROWS];

    public Varispeed(AudioStream stream) {
        this.stream = stream;
        block = new Page(stream.trackCount(), 1);
    }

    /**
     * Returns a page whose first rows hold one block of every track. It is valid until the next call. What lies outside
     * the piece, or has not been loaded, is silence.
     *
     * @param position the frame of the piece at which the block starts
     * @param speed how many of the piece's frames pass in each frame of the block
     */
    public Page read(double position, double speed) {
        long whole = (long) Math.floor(position);
        long first = Math.floorDiv(whole - REACH, Simd.BLOCK) * Simd.BLOCK;
        for (int row = 0; row < ROWS; row++) {
            long frame = first + (long) row * Simd.BLOCK;
            Page page = frame >= 0 && frame < stream.frames() ? stream.page(frame) : null;
            pages[row] = page;
            firstRows[row] = page == null ? 0 : page.firstRow(frame);
        }
        boolean hasTaps = false;
        for (int track = 0; track < stream.trackCount(); track++) {
            boolean sounds = gather(track);
            if (sounds && !hasTaps) {
                setTaps(position - (double) whole, speed);
                hasTaps = true;
            }
            if (sounds) {
                VarispeedKernel.filter(
                        taps, TAPS, input, (int) (whole - REACH - first), block.samples, Page.start(track));
            }
            block.finishRow(track, sounds);
        }
        return block;
    }

    /** Copies a track's rows side by side, and returns false if they are all silent. */
    private boolean gather(int track) {
        boolean sounds = false;
        for (int row = 0; row < ROWS; row++) {
            Page page = pages[row];
            if (page != null && page.peak(firstRows[row] + track) > 0) {
                System.arraycopy(page.samples, Page.start(firstRows[row] + track), input, row * Simd.BLOCK, Simd.BLOCK);
                sounds = true;
            } else {
                Arrays.fill(input, row * Simd.BLOCK, (row + 1) * Simd.BLOCK, 0);
            }
        }
        return sounds;
    }

    private void setTaps(double fraction, double speed) {
        for (int frame = 0; frame < Simd.BLOCK; frame++) {
            double offset = (fraction + frame * (speed - 1) + REACH) * STEPS_PER_SAMPLE;
            int step = (int) offset;
            float between = (float) (offset - step);
            for (int tap = 0; tap < TAPS; tap++) {
                int at = step - tap * STEPS_PER_SAMPLE;
                float before = SINC[Math.abs(at)];
                taps[tap * Simd.BLOCK + frame] = before + between * (SINC[Math.abs(at + 1)] - before);
            }
        }
    }

    private static float[] sinc() {
        float[] table = new float[(REACH + 2) * STEPS_PER_SAMPLE];
        table[0] = 1;
        for (int i = 1; i < REACH * STEPS_PER_SAMPLE; i++) {
            double samples = (double) i / STEPS_PER_SAMPLE;
            table[i] = i % STEPS_PER_SAMPLE == 0
                    ? 0
                    : (float) (Math.sin(Math.PI * samples)
                            / (Math.PI * samples)
                            * Resampler.kaiser(samples / REACH, KAISER_BETA));
        }
        return table;
    }
}

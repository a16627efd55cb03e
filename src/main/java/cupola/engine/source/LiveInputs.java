package cupola.engine.source;

import cupola.dsp.AudioRing;
import cupola.dsp.Simd;
import cupola.report.Limits;
import java.util.Arrays;

/**
 * Carries a device's inputs from its buffers, which can have any size, to the engine's blocks. A ring buffer between
 * them delays the inputs by two blocks, since the engine renders whole blocks, and one ahead for its limiter. Only the
 * audio thread uses it.
 */
public final class LiveInputs {
    /** One row for each input, as the last {@link #pull} left it. */
    final float[][] rows;

    private final AudioRing ring;

    /** The input that carries timecode, which must never reach a speaker; or -1. */
    private volatile int silenced = -1;

    public LiveInputs(int channels) {
        rows = new float[channels][Simd.BLOCK];
        ring = new AudioRing(channels, Limits.MAX_BUFFER + 3 * Simd.BLOCK);
        ring.write(rows, Simd.BLOCK);
        ring.write(rows, Simd.BLOCK);
    }

    /** Keeps one input, counted from 0, from being heard, or with -1 none. Any thread may call this. */
    public void silence(int input) {
        silenced = input;
    }

    /** Stores a callback's input. Call it before the engine renders the same number of frames. */
    public void push(float[][] inputs, int frames) {
        ring.write(inputs, frames);
    }

    /**
     * Moves the next frames into {@link #rows}, or silence if too few have been pushed. Samples that are not finite or
     * absurdly large become silence, and their number is returned. Tiny ones become zero too, to avoid denormals.
     */
    public int pull(int frames) {
        int faults = 0;
        boolean whole = ring.read(rows, frames);
        for (int input = 0; input < rows.length; input++) {
            float[] row = rows[input];
            Arrays.fill(row, whole && input != silenced ? frames : 0, Simd.BLOCK, 0);
            for (int i = 0; i < frames; i++) {
                float size = Math.abs(row[i]);
                faults += size < 1e6f ? 0 : 1;
                row[i] = size < 1e6f && size > 1e-18f ? row[i] : 0;
            }
        }
        return faults;
    }
}
